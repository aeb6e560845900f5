"""The case that a preposition governs, from the words after it."""

from collections.abc import Sequence

from ...patterns.lists import preposition_cases
from .draft import Draft
from .tagsets import CASES, Tags, family_tags, values

_CASES = {word: frozenset(cases) for word, cases in preposition_cases().items()}
_OBLIQUE = frozenset({"acc", "dat", "gen"})
# What may stand between a preposition and the first word that shows its case.
_PASSED_OVER = frozenset({"aa", "ta", "tp", "to", "as", "kt", "pg", "e", "n----s"})
_REACH = 6


def is_preposition(form: str) -> bool:
    return form.lower() in _CASES


def preposition_tags(form: str) -> Tags:
    """The tags for the cases that this preposition can govern."""
    return frozenset("a" + CASES[case] for case in _CASES.get(form.lower(), _OBLIQUE))


def object_of(words: Sequence[Draft], index: int) -> Draft | None:
    """The first word in the phrase after a preposition that is in a case it governs."""
    governed = _CASES.get(words[index].form.lower(), _OBLIQUE)
    for place in range(index + 1, min(len(words), index + 1 + _REACH)):
        word = words[place]
        if word.cases & governed:
            return word
        # A genitive may stand before its noun, and so may "mennta- og".
        joins_compounds = word.families == {"c"} and "kt" in words[place - 1].tags
        if word.cases != {"gen"} and not word.families <= _PASSED_OVER and not joins_compounds:
            return None
    return None


def govern(words: Sequence[Draft]) -> None:
    """Give each preposition its object's case, and the object a case that is governed."""
    for index, word in enumerate(words):
        if word.families != {"prep"} or (governed := object_of(words, index)) is None:
            continue
        cases = governed.cases & values(word.tags, "case")
        word.narrow(frozenset(tag for tag in family_tags("prep") if _has(tag, cases)))
        governed.narrow(frozenset(tag for tag in governed.tags if _has(tag, cases)))


def _has(tag: str, cases: frozenset[str]) -> bool:
    return bool(values(frozenset({tag}), "case") & cases)
