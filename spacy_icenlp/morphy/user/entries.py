"""From a lexicon file's statements to the words that they give."""

from collections.abc import Sequence
from typing import NamedTuple

from ...common.errors import InputError
from ...common.textfile import Source
from .learner import Model, Paradigm
from .models import CLASS_NAMES, BinWord, bin_lemmas, bin_words
from .reader import Example, Like, parse


class Entry(NamedTuple):
    line: int
    lemma: str
    # By inner tag.
    forms: dict[str, list[str]]
    # The word that it inflects like, if it was generated.
    model: str = ""
    # Tags whose form in the model is too irregular to carry over.
    missing: tuple[str, ...] = ()


def build_entries(source: Source) -> list[Entry]:
    """The words of a lexicon, in the order of the file."""
    statements = parse(source)
    models = _Models(source.name, statements.examples)
    entries = [
        Entry(line, lemma, {tag: list(forms) for tag, forms in paradigm.items()})
        for line, lemma, paradigm in statements.examples
    ]
    entries += map(models.inflect, statements.likes)
    listed: dict[str, Entry] = {}
    for line, form, tag, lemma in statements.forms:
        forms = listed.setdefault(lemma, Entry(line, lemma, {})).forms.setdefault(tag, [])
        if form not in forms:
            forms.append(form)
    return sorted(_correct(entries, listed), key=lambda entry: entry.line)


def _correct(entries: list[Entry], listed: dict[str, Entry]) -> list[Entry]:
    """A listed form replaces what was generated for its lemma and tag."""
    corrected = []
    used: set[tuple[str, str]] = set()
    for entry in entries:
        if entry.model and entry.lemma in listed:
            tags = {*entry.forms, *entry.missing}
            own = {tag: forms for tag, forms in listed[entry.lemma].forms.items() if tag in tags}
            used.update((entry.lemma, tag) for tag in own)
            missing = tuple(tag for tag in entry.missing if tag not in own)
            entry = entry._replace(forms=entry.forms | own, missing=missing)
        corrected.append(entry)
    for lemma, entry in listed.items():
        if rest := {tag: forms for tag, forms in entry.forms.items() if (lemma, tag) not in used}:
            corrected.append(entry._replace(forms=rest))
    return corrected


class _Models:
    def __init__(self, source: str, examples: Sequence[Example]) -> None:
        self._source = source
        self._examples: dict[str, Example] = {}
        self._learned: dict[tuple[str, tuple[str, ...]], Model] = {}
        for example in examples:
            first = self._examples.setdefault(example.lemma, example)
            if first is not example:
                cause = f"{example.lemma!r} has a paradigm on line {first.line} already"
                raise InputError(source, example.line, cause)

    def inflect(self, like: Like) -> Entry:
        key = like.model, like.hints
        if key not in self._learned:
            self._learned[key] = Model(like.model, self._paradigm(like))
        model = self._learned[key]
        if not model.fits(like.lemma):
            ending = model.citation_ending
            cause = f"{like.lemma!r} must end in -{ending} to inflect like {like.model!r}"
            raise InputError(self._source, like.line, cause)
        forms = model.inflect(like.lemma)
        return Entry(
            like.line,
            like.lemma,
            {_retag(tag, like): found for tag, found in forms.items()},
            like.model,
            tuple(_retag(tag, like) for tag in model.paradigm if tag not in forms),
        )

    def _paradigm(self, like: Like) -> Paradigm:
        if like.model in self._examples:
            return self._examples[like.model].forms
        words = bin_words(like.model)
        if not words:
            raise InputError(self._source, like.line, _why_unknown(like.model))
        meant = [word for word in words if all(_is_meant(word, hint) for hint in like.hints)]
        meant = [word for word in meant if word.is_core] or meant
        if meant and all(word.forms == meant[0].forms for word in meant):
            return meant[0].forms
        choices = sorted({f"`{like.model} ({_hint(word, words)})`" for word in meant or words})
        fault = "may be several words" if meant else f"has no reading ({' '.join(like.hints)})"
        cause = f"the model {like.model!r} {fault}; write {' or '.join(choices)}"
        raise InputError(self._source, like.line, cause)


def _why_unknown(model: str) -> str:
    cause = f"the model {model!r} has no `paradigm` here and is no noun, adjective or verb in BÍN"
    lemmas = bin_lemmas(model) or bin_lemmas(model.capitalize())
    return f"{cause}; give the dictionary form, {' or '.join(lemmas)}" if lemmas else cause


def _all_forms(word: BinWord) -> list[str]:
    return [form for forms in word.forms.values() for form in forms]


def _is_meant(word: BinWord, hint: str) -> bool:
    return hint.lower() in CLASS_NAMES[word.word_class] or hint in _all_forms(word)


def _hint(word: BinWord, homographs: Sequence[BinWord]) -> str:
    """The class or form that tells a word from the others of its spelling."""
    name = CLASS_NAMES[word.word_class][0]
    rivals = [other for other in homographs if other.word_class == word.word_class]
    taken = {form for other in rivals if other.forms != word.forms for form in _all_forms(other)}
    if not taken:
        return name
    return next((form for form in _all_forms(word) if form not in taken), name)


def _retag(tag: str, like: Like) -> str:
    """A noun is a name if it has a capital, whatever its model is."""
    is_name = like.lemma.rpartition("-")[2][:1].isupper()
    if tag[0] != "n" or tag == "n----s" or is_name == like.model[:1].isupper():
        return tag
    article = "g" if tag[4:5] == "g" else ""
    return tag[:4] + ((article or "-") + "s" if is_name else article)
