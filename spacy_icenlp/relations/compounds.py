"""Makes a cut-off compound whole: `mennta-` before `menningarmál` is `menntamál`."""

from functools import lru_cache

from ..common.database import bin_entries, in_bin

_SHORTEST_FIRST, _SHORTEST_LAST = 2, 3


@lru_cache(maxsize=2_000)
def whole_compound(cut: str, lemma: str) -> str:
    """`cut` ends in its hyphen, and `lemma` is that of the word that it is joined with."""
    stem = cut.removesuffix("-")
    _, hyphen, last = lemma.partition("-")
    if hyphen:
        return (stem[0].upper() + stem[1:] if last[:1].isupper() else stem) + hyphen + last
    lower = lemma.lower()
    places = range(_SHORTEST_FIRST, len(lower) - _SHORTEST_LAST + 1)
    splits = [(lower[:at], lower[at:]) for at in places if _is_lemma(lower[at:])]
    if not splits:
        return cut
    _, last = max(splits, key=lambda split: _merit(stem, *split))
    return stem + last if stem[1:].islower() else cut + last


def _is_lemma(word: str) -> bool:
    return any(entry[0] == word or entry[5].startswith("NFFT") for entry in bin_entries(word))


def _merit(stem: str, first: str, last: str) -> tuple[bool, ...]:
    """Of equals the first wins, which has the longest last part."""
    whole = stem.lower() + last
    is_word = in_bin(first) or in_bin(first.title())
    return in_bin(whole) or in_bin(whole.title()), is_word and len(first) > 2, is_word
