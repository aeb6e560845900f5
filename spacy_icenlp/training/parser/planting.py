"""Plants agreement errors in gold tags, and counts those that the checker finds."""

import random
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from spacy.tokens import Doc

from ...agreement.checks import NP_AGREEMENT, PP_CASE, SUBJECT_VERB
from ...agreement.component import AGREEMENT_KEY
from ...agreement.words import changed_tag
from ...common.brackets import Bracket, Bracketed
from ...tagset import CATEGORIES, features, read_tag

SEED = 0

# Parses and checks a sentence, given its words and tags.
Check = Callable[[Sequence[str], Sequence[str]], Doc]


class Site(NamedTuple):
    """A feature of a word that the gold brackets tie to another word's."""

    word: int
    category: str
    kind: str


def _has(tag: str, category: str) -> bool:
    return not set(CATEGORIES[category]).isdisjoint(features(tag))


def find_sites(sentence: Bracketed, tags: Sequence[str]) -> list[Site]:
    """Each word's feature once, under the first relation that it is in."""
    sites = [*_phrase_sites(sentence, tags), *_subject_sites(sentence, tags)]
    return sorted({site[:2]: site for site in reversed(sites)}.values())


def _phrase_sites(sentence: Bracketed, tags: Sequence[str]) -> Iterator[Site]:
    noun_phrases = {phrase.start: phrase for phrase in sentence.phrases if phrase.label == "NP"}
    for phrase in noun_phrases.values():
        words = range(phrase.start, phrase.end)
        if any(_has(tags[word], "case") and tags[word][0] != "n" for word in words):
            for category in ("case", "gender", "number"):
                showing = [word for word in words if _has(tags[word], category)]
                if len(showing) > 1:
                    yield from (Site(word, category, NP_AGREEMENT) for word in showing)
    for start, phrase in noun_phrases.items():
        cased = [word for word in range(start, phrase.end) if _has(tags[word], "case")]
        is_governed = start and "prep" in features(tags[start - 1])
        if is_governed and cased and any(_holds(pp, start - 1, start) for pp in sentence.phrases):
            yield from (Site(word, "case", PP_CASE) for word in (start - 1, *cased))


def _holds(phrase: Bracket, first: int, second: int) -> bool:
    return phrase.label == "PP" and phrase.start <= first and second < phrase.end


def _subject_sites(sentence: Bracketed, tags: Sequence[str]) -> Iterator[Site]:
    verbs = [word for word, tag in enumerate(tags) if "finite" in features(tag)]
    sequences = {phrase.start for phrase in sentence.phrases if phrase.label == "NPs"}
    for label, start, end in sentence.functions:
        after, before = [v for v in verbs if v >= end], [v for v in verbs if v < start]
        verb = {"SUBJ>": after[:1], "SUBJ<": before[-1:]}.get(label)
        nominatives = [word for word in range(start, end) if "nom" in features(tags[word])]
        if verb and nominatives and start not in sequences:
            for word in (*verb, *nominatives[:1]):
                for category in ("number", "person"):
                    if _has(tags[word], category):
                        yield Site(word, category, SUBJECT_VERB)


def change_tag(tag: str, category: str, chance: random.Random) -> str | None:
    """A tag that differs in one category only; None if there is none."""
    changed = (changed_tag(tag, [value]) for value in CATEGORIES[category])
    choices = [other for other in changed if other and other != tag]
    return chance.choice(choices) if choices else None


def plant_errors(
    sentences: Sequence[Bracketed], check: Check
) -> tuple[Counter[tuple[str, str]], Counter[tuple[str, str]]]:
    """The errors found and planted, by relation and category. One error at a time, at every site.

    An error is found if a finding that the untouched tags do not give covers its word.
    """
    chance = random.Random(SEED)
    found: Counter[tuple[str, str]] = Counter()
    planted: Counter[tuple[str, str]] = Counter()
    for sentence in sentences:
        tags = [read_tag(tag) or "x" for tag in sentence.tags]
        untouched = _findings(check(sentence.words, tags))
        for word, category, kind in find_sites(sentence, tags):
            if wrong := change_tag(tags[word], category, chance):
                new = _findings(check(sentence.words, [*tags[:word], wrong, *tags[word + 1 :]]))
                planted[kind, category] += 1
                found[kind, category] += any(
                    start <= word < end for start, end, _ in new - untouched
                )
    return found, planted


def _findings(doc: Doc) -> set[tuple[int, int, str]]:
    return {(span.start, span.end, span.id_) for span in doc.spans[AGREEMENT_KEY]}
