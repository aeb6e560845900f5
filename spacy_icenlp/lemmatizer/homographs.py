"""Chooses between the lemmas that share a form and a tag, by the cues in homographs.tsv."""

from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ..common.errors import InputError
from ..lattice import Word
from ..tagset import FEATURE_BITS, feature_mask
from ..tagset.context import next_verb

CUES_FILE = Path(__file__).with_name("homographs.tsv")

_WORDS_AFTER = 5
_WORDS_BEFORE = 3
_PREPOSITION = FEATURE_BITS["prep"]
_BREAK = _PREPOSITION | FEATURE_BITS["conj"] | FEATURE_BITS["verb"] | FEATURE_BITS["punct"]


class Row(NamedTuple):
    lemma: str
    where: str
    words: frozenset[str]
    # As `FEATURE_BITS`.
    features: int


class Sentence(NamedTuple):
    words: Sequence[Word]
    tags: Sequence[str]
    lemmas: Sequence[str]


@cache
def read_cues(path: Path = CUES_FILE) -> dict[str, list[Row]]:
    """The rows of each form, in lower case and with capitals."""
    rows: dict[str, list[Row]] = {}
    for number, line in enumerate(path.read_text("utf-8").splitlines(), 1):
        if not line.strip() or line.startswith("#"):
            continue
        cells = line.split("\t")
        if len(cells) != 4 or cells[2] not in ("verb", "after", "before", "self"):
            cause = "expected forms, a lemma, verb, after, before or self, and cues, parted by tabs"
            raise InputError(str(path), number, cause)
        forms, lemma, where, cues = cells
        names = {cue[1:] for cue in cues.split() if cue[0] == "+"}
        if unknown := names - FEATURE_BITS.keys():
            raise InputError(str(path), number, f"unknown feature {min(unknown)!r}")
        row = Row(lemma, where, frozenset(cues.split()), sum(map(FEATURE_BITS.__getitem__, names)))
        for form in forms.split():
            for spelling in {form, form.title(), form.upper()}:
                rows.setdefault(spelling, []).append(row)
    return rows


def choose_lemma(rows: Sequence[Row], rivals: set[str], sentence: Sentence, index: int) -> str:
    lemma = sentence.lemmas[index]
    for row in rows:
        if (row.lemma == lemma or row.lemma in rivals) and _has_cue(row, sentence, index):
            return row.lemma
    return lemma


def _has_cue(row: Row, sentence: Sentence, index: int) -> bool:
    for place in _places(row.where, sentence, index):
        mask = feature_mask(sentence.tags[place])
        # A preposition's case is not that of an object.
        if mask & row.features and not mask & _PREPOSITION:
            return True
        if not row.words.isdisjoint((sentence.words[place].text, sentence.lemmas[place])):
            return True
    return False


def _places(where: str, sentence: Sentence, index: int) -> Iterator[int]:
    tags = sentence.tags
    if where == "self":
        yield index
    elif where == "verb":
        if (place := next_verb(tags, sentence.lemmas, index, len(tags))) is not None:
            yield place
        elif index and tags[index - 1][0] == "s":  # Fronted: "sem sjá mætti".
            yield index - 1
    elif where == "after":
        for place in range(index + 1, min(index + 1 + _WORDS_AFTER, len(tags))):
            yield place
            if feature_mask(tags[place]) & _BREAK:
                return
    else:
        for place in reversed(range(max(index - _WORDS_BEFORE, 0), index)):
            if tags[place][0] == "p":
                return
            yield place
