"""Lemmas as the grammar and the verb frames name them."""

from functools import cache
from typing import TYPE_CHECKING

from ..tagset import features
from ..tagset.bin import bin_tags

if TYPE_CHECKING:
    from islenska import Bin

_INFLECTED = frozenset({"noun", "adj", "pron", "verb", "numeral", "article"})

# Where a form and a tag fit two verbs, these are the likelier.
_COMMON_VERBS = ("vera", "verða", "hafa", "geta", "eiga", "mega", "munu", "fá", "fara", "sjá")


@cache
def _bin() -> "Bin":
    from islenska import Bin

    return Bin()


def look_up_lemma(word: str, tag: str) -> str:
    """The lemma of the BÍN entry nearest to an inner tag, for a Doc that has no lemmas."""
    names = features(tag)
    if names[0] not in _INFLECTED or "proper" in names or len(word) > 50 or not word.isalpha():
        return word
    best, best_score = word, (0, False)
    for entry in _bin().lookup(word)[1]:
        for other in bin_tags(entry.ord, entry.ofl, entry.mark):
            shared = len(set(features(other)).intersection(names)) + (other == tag)
            score = (shared, entry.ord in _COMMON_VERBS)
            if other[0] == tag[0] and score > best_score:
                best, best_score = entry.ord.replace("-", ""), score
    return best


def grammar_lemma(lemma: str, is_middle: bool) -> str:
    """In lower case, and a middle verb as a verb of its own: `finnast`, not `finna`."""
    lemma = lemma.lower()
    return lemma + "st" if is_middle and not lemma.endswith("st") else lemma
