"""The smallest change that makes a word agree, and the form that BÍN has for it."""

from collections.abc import Iterable
from functools import lru_cache

from ...common.database import bin_entries, bin_paradigm
from ...morphy.bin import compound_head
from ...tagset import CATEGORIES, features
from ...tagset.bin import bin_tags
from ..words import CLASHING, changed_tag
from .readings import TAG_INFLECTIONS, TAG_ROLES, Inflections
from .sentence import Change, Sentence

# A writer seldom gets two features wrong at once, and the tagger's reading is the likeliest.
_EACH_FEATURE = 0.1
_TAGGERS_CHOICE = 5


def best_change(
    sentence: Sentence, index: int, role: str, targets: Inflections
) -> tuple[float, Change] | None:
    """The likeliest way to give a word one of the `targets`, with a score to compare words by."""
    word = sentence.words[index]
    profile = word.readings.profile
    options = []
    for tag, share, lemma in zip(profile.tags, profile.shares, profile.lemmas, strict=True):
        if role not in TAG_ROLES[tag]:
            continue
        own = TAG_INFLECTIONS[tag]
        keeps_gender = not {"noun", "personal"}.isdisjoint(features(tag))
        weight = share / (word.share(role) or 1) * (_TAGGERS_CHOICE if tag == word.tag else 1)
        for target, likelihood in targets.items():
            if keeps_gender and all(each[0] != target[0] for each in own):
                continue
            distance = min(len(set(target).difference(each)) for each in own)
            options.append((weight * likelihood * _EACH_FEATURE**distance, tag, lemma, target))
    for score, tag, lemma, target in sorted(options, reverse=True):
        if (wanted := changed_tag(tag, target)) and wanted != tag:
            return score, Change(index, tag, lemma, wanted)
    return None


def clashing(changes: Iterable[Change]) -> tuple[str, ...]:
    """The categories that the changes are in."""
    new = {name for each in changes for name in set(features(each.wanted)) - {*features(each.tag)}}
    return tuple(category for category in CLASHING if not new.isdisjoint(CATEGORIES[category]))


@lru_cache(maxsize=10_000)
def inflect(text: str, tag: str, lemma: str, wanted: str) -> str | None:
    """The form for the tag `wanted` of the word that `text` is a form of, with its capitals."""
    lower = text.lower()
    spellings = (text, lower, lower.title()) if "proper" in features(tag) else (lower,)
    form = next(filter(None, (_form(each, tag, lemma, wanted) for each in spellings)), None)
    if not form and not bin_entries(lower):
        head = lower.rpartition("-")[2] if "-" in lower else compound_head(lower)
        if head and (form := _form(head, tag, lemma, wanted)):
            form = text[: -len(head)] + form
    if not form or form.lower() == lower:
        return None
    if len(text) > 1 and text.isupper():
        return form.upper()
    return (form[0].upper() if text[0].isupper() else form[0].lower()) + form[1:]


def _form(form: str, tag: str, lemma: str, wanted: str) -> str | None:
    words = {
        (headword.lower() != lemma.lower(), bin_id)
        for headword, bin_id, word_class, _, _, mark in bin_entries(form)
        if _is_among(tag, bin_tags(headword, word_class, mark))
    }
    for _, bin_id in sorted(words):
        entries = [
            entry
            for entry in bin_paradigm(bin_id)
            if _is_among(wanted, bin_tags(entry.lemma, entry.word_class, entry.mark))
        ]
        if entries:
            # BÍN numbers the lesser variants of a form, and marks impersonal uses with `OP`.
            return min(
                entries,
                key=lambda each: (not each.is_standard_form, each.mark[-1].isdigit(), each.mark),
            ).form
    return None


def _is_among(tag: str, tags: tuple[str, ...]) -> bool:
    """Loosely: the corpora class names, pronouns and participles unlike BÍN."""
    return any(_inflection_of(each) == _inflection_of(tag) for each in tags)


@lru_cache(maxsize=2_000)
def _inflection_of(tag: str) -> frozenset[str]:
    names = frozenset(features(tag)).difference(CATEGORIES["kind"], ["proper"])
    if "pastpart" in names:
        names = names - {"verb", "pastpart", "active"} | {"adj", "strong", "positive"}
    return names - {"pron", "numeral", "article"}
