"""Measures `manuscript` on Menota's texts, against their editors' normalised words and cases."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from spacy.tokens import Doc, Token

from ...formats.xml.menota import MenotaWord
from ..report import Table, percent
from .menota import labels

# Runs the pipeline on some words, under a spelling.
Analyser = Callable[[list[str], str], Doc]

_CASES = {"N": "Nom", "A": "Acc", "D": "Dat", "G": "Gen"}
_NOMINAL = ("NC", "NP", "AJ")
_METHOD = (
    "Three manuscripts that nothing was trained on, in their editors' tokens. *Spelling* is the "
    "share of words whose diplomatic form gets, under `manuscript`, the norm that their normalised "
    "form gets under `old-norse`, ignoring capitals. *Case* is the share of nouns, names and "
    "adjectives whose tag has the editors' case. *Names* is the share of names that get the same "
    "lemma in both."
)


class Scores(NamedTuple):
    words: int
    spelling: float
    case: float
    case_normalised: float
    names: float


def score_texts(texts: Iterable[Sequence[MenotaWord]], analyse: Analyser) -> Scores:
    rows = []
    for text in texts:
        diplomatic = _tokens([word.dipl for word in text], "manuscript", analyse)
        normalised = _tokens([word.norm for word in text], "old-norse", analyse)
        rows += [
            (labels(word.msa), diplomatic[at], normalised[at])
            for at, word in enumerate(text)
            if at in diplomatic and at in normalised and not word.is_punctuation
        ]
    cased = [
        ([_CASES[codes["c"]]], old.morph.get("Case", None), edited.morph.get("Case", None))
        for codes, old, edited in rows
        if codes.get("x") in _NOMINAL and codes.get("c") in _CASES
    ]
    names = [(old, edited) for codes, old, edited in rows if codes.get("x") == "NP"]
    return Scores(
        len(rows),
        percent(sum(a.norm_.lower() == b.norm_.lower() for _, a, b in rows), len(rows)),
        percent(sum(right == found for right, found, _ in cased), len(cased)),
        percent(sum(right == found for right, _, found in cased), len(cased)),
        percent(sum(a.lemma_ == b.lemma_ for a, b in names), len(names)),
    )


def table(scores: Scores) -> Table:
    header = ("Words", "Spelling", "Case", "Case in the normalised text", "Names")
    return Table("Menota's manuscripts", _METHOD, header, [scores])


def _tokens(words: Sequence[str], spelling: str, analyse: Analyser) -> dict[int, Token]:
    """By the place of each word that the level has."""
    places = [at for at, word in enumerate(words) if word]
    return dict(zip(places, analyse([words[at] for at in places], spelling), strict=True))
