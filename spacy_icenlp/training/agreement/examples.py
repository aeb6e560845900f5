"""Suspicions whose truth is known: in corrected text, at writers' errors, and at planted ones."""

import random
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from spacy.language import Language

from ...agreement.checks import COMPLEMENT
from ...agreement.document import Document
from ...agreement.text.mending import inflect
from ...agreement.text.sentence import Sentence, Suspicion
from ...agreement.text.suspicions import find_suspicions
from ...common.words import word_forms
from ..parser.planting import change_tag
from ..readers.iceerror import Revision, read_sentences
from .errors import annotate, is_of_inflection, measured_kind, overlaps

# Writers' errors are too few to learn from alone, so this share of the sentences gets another.
PLANTED_SHARE = 0.25
# How much a true suspicion counts, where one in corrected text counts 1.
MEASURED_WEIGHT, OTHER_WEIGHT, PLANTED_WEIGHT = 3.0, 1.5, 0.4
# Proofreaders often let a complement pass, so it needs more evidence.
COMPLEMENT_SHARE = 1 / 3


class Example(NamedTuple):
    """A sentence's suspicions."""

    suspicions: list[Suspicion]
    # How much each counts as a true one. `None` in corrected text, where all are false.
    weights: list[float] | None
    # The places of the errors that recall is measured on.
    errors: Sequence[range] = ()


def file_examples(nlp: Language, path: Path) -> Iterator[Example]:
    chance = random.Random(path.name)
    for _, original, corrected, revisions in read_sentences(path):
        if not (clean := _tagged(nlp, corrected)):
            continue
        written = _tagged(nlp, original) if any(map(is_of_inflection, revisions)) else None
        planted = None
        if chance.random() < PLANTED_SHARE and (wrong := plant(clean, chance)):
            index, form = wrong
            planted = _tagged(nlp, [*corrected[:index], form, *corrected[index + 1 :]])
        yield from sentence_examples(clean, written, revisions, planted)


def _tagged(nlp: Language, words: Sequence[str]) -> Sentence | None:
    doc = annotate(nlp, [words])
    sentences = (each for _, each in Document(doc, word_forms(doc)).tagged_sentences())
    return next((each for each in sentences if len(each.words) == len(words)), None)


def sentence_examples(
    clean: Sentence,
    written: Sentence | None,
    revisions: Sequence[Revision],
    planted: Sentence | None,
) -> Iterator[Example]:
    false = list(find_suspicions(clean))
    if false:
        yield Example(false, None)
    # A suspicion that outlasts the correction was not about the error.
    known = {_identity(clean, suspicion) for suspicion in false}
    if written:
        suspicions = list(find_suspicions(written))
        weights = [
            0.0 if _identity(written, each) in known else _weight(each, revisions)
            for each in suspicions
        ]
        yield Example(suspicions, weights, [r.original for r in revisions if measured_kind(r)])
    if planted:
        true = [
            each
            for each in find_suspicions(planted)
            if _identity(planted, each) not in known
            and any(planted.words[c.word].text != clean.words[c.word].text for c in each.changes)
        ]
        yield Example(true, [PLANTED_WEIGHT * _share(each) for each in true])


def _identity(sentence: Sentence, suspicion: Suspicion) -> tuple[str, ...]:
    return (suspicion.kind, *(sentence.form(change.word) for change in suspicion.changes))


def _weight(suspicion: Suspicion, revisions: Sequence[Revision]) -> float:
    over = [each for each in revisions if overlaps(suspicion.start, suspicion.end, each.original)]
    if any(map(measured_kind, over)):
        return MEASURED_WEIGHT * _share(suspicion)
    return OTHER_WEIGHT * _share(suspicion) * any(map(is_of_inflection, over))


def _share(suspicion: Suspicion) -> float:
    return COMPLEMENT_SHARE if suspicion.kind == COMPLEMENT else 1.0


def plant(sentence: Sentence, chance: random.Random) -> tuple[int, str] | None:
    """A word that has to agree, and a form of it that differs in one feature."""
    sites = [site for index in range(len(sentence.words)) for site in _sites(sentence, index)]
    chance.shuffle(sites)
    for index, category in sites:
        word = sentence.words[index]
        tag = change_tag(word.tag, category, chance)
        if tag and (form := inflect(word.text, word.tag, word.lemma, tag)):
            return index, form
    return None


def _sites(sentence: Sentence, index: int) -> list[tuple[int, str]]:
    """A feature is repeated to make it about as likely as writers make it."""
    word, function = sentence.words[index], sentence.function_of(index)
    over = {p.label for p in sentence.phrases if p.start <= index < p.end and p.end > p.start + 1}
    categories: list[str] = []
    if word.has("finite"):
        categories = ["number"] * 5 + ["person"]
    elif word.case and not word.has("prep"):
        if not word.has("noun", "personal") and (function == "COMP" or "NP" in over):
            categories = ["case", "gender", "number"] * 2
        elif "PP" in over and function != "QUAL":
            categories = ["case"] * 4
    return [(index, category) for category in categories]
