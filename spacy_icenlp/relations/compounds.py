"""Makes a cut-off compound whole: `mennta-` before `menningarmál` is `menntamál`."""

from collections.abc import Callable
from functools import lru_cache

from ..common.database import bin_entries, in_bin

_SHORTEST_PART, _LONGEST_WORD = 2, 60


@lru_cache(maxsize=2_000)
def with_last_part(cut: str, lemma: str) -> str:
    """`cut`, which ends in a hyphen, with the last part of `lemma`; as it is if that has none."""
    if "-" in lemma:
        last = lemma.partition("-")[2]
        return _joined(cut, last) if last.islower() and cut.islower() else cut + last
    split = _best_split(lemma, lambda _, last: cut[:-1].lower() + last)
    return _joined(cut, split[1].lower()) if split else cut


@lru_cache(maxsize=2_000)
def with_first_part(cut: str, lemma: str) -> str:
    """The same for a word that starts with a hyphen."""
    if "-" in lemma:
        return lemma.rpartition("-")[0] + cut
    split = _best_split(lemma, lambda first, _: first + cut[1:])
    return split[0] + cut[1:] if split else cut


def _joined(cut: str, last: str) -> str:
    """An abbreviation or a number keeps its hyphen."""
    return cut[:-1] + last if cut[-2:-1].islower() else cut + last


def _best_split(lemma: str, make: Callable[[str, str], str]) -> tuple[str, str] | None:
    """The two parts of a compound, given the word that each way of parting it would make."""

    def merit(place: int) -> int:
        first, last = lemma[:place].lower(), lemma[place:].lower()
        makes_word, is_part = _is_word(make(first, last)), _is_nominative(last)
        if not makes_word and not is_part:
            return 0
        is_first = _is_word(first)
        return 2 * is_first + (4 if makes_word and (is_part or is_first) else is_part)

    if not 2 * _SHORTEST_PART <= len(lemma) <= _LONGEST_WORD:
        return None
    # Of equals the first wins, which has the longest last part.
    place = max(range(_SHORTEST_PART, len(lemma) - _SHORTEST_PART + 1), key=merit)
    return (lemma[:place], lemma[place:]) if merit(place) else None


def _is_word(word: str) -> bool:
    return in_bin(word) or in_bin(word.title())


def _is_nominative(word: str) -> bool:
    entries = bin_entries(word) if len(word) > _SHORTEST_PART else []
    return any(entry[0] == word or entry[5].startswith("NF") for entry in entries)
