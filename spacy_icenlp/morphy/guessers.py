"""Analyses for words that no lexicon lists: IceMorphy's units, in the order they are tried."""

from collections.abc import Callable, Iterable
from functools import cache

from ..tagset import TAGS, features
from .bin import compound_head
from .inflection import ending_tags, inflection_guesses
from .lexicon import Lexicon, lemma_key

# (tag, lemma) -> weight
Weights = dict[tuple[str, str], float]
# Gives the weights of a word that is listed, and nothing for any other.
Listed = Callable[[str], Weights]

_OPEN_TAGS = frozenset(
    tag for tag in TAGS if features(tag)[0] in ("noun", "adj", "verb", "adv", "numeral")
)
_SHORTEST_HEAD = 4
_DEFAULT_TAGS = ("nhen", "nheo", "nheþ", "nhfn", "nhfo")
_DEFAULT_NAME_TAGS = ("nken-s", "nkeo-s", "nkeþ-s", "nkee-s", "nven-s")


def by_inflection(word: str, lexicon: Lexicon, name: bool = False) -> Weights:
    """A regular form of a lemma that the corpora have in other forms."""
    weights = {}
    known = lexicon.lemmas.get
    for lemma, tags in inflection_guesses(word):
        if name and tags[0][0] != "n":
            continue
        if count := known(lemma_key(lemma, as_name(tags[0]) if name else tags[0])):
            for tag in map(as_name, tags) if name else tags:
                weights[tag, lemma] = float(count) * lexicon.form_shares[tag]
    return weights


def by_compound(word: str, listed: Listed) -> Weights:
    """A compound inflects as its last part does."""
    for head in _heads(word):
        start = word[: -len(head)]
        weights = {
            (tag, start + lemma): weight
            for (tag, lemma), weight in listed(head).items()
            if tag in _OPEN_TAGS
        }
        if weights:
            return weights
    return {}


def by_hyphenated_ending(word: str, lexicon: Lexicon) -> Weights:
    """A foreign stem, a hyphen and an article or a verb's ending: "app-inu", "like-aði"."""
    stem, _, ending = word.rpartition("-")
    return {
        (tag, stem if tag[0] == "n" else stem + "-a"): lexicon.form_shares[tag]
        for tag in (ending_tags(ending) if stem and ending else ())
        if tag[0] == "s" or tag[0] == "n" and tag[-1] == "g"
    }


def _heads(word: str) -> Iterable[str]:
    _, hyphen, last = word.rpartition("-")
    if hyphen and last:
        yield last
    if head := compound_head(last):
        yield head
    # The first part may be foreign or new, so any long enough known end will do.
    for cut in range(2, len(last) - _SHORTEST_HEAD + 1):
        yield last[cut:]


def by_ending(word: str, lexicon: Lexicon, name: bool = False) -> Weights:
    """The tags of rare words with the same ending. Names have endings of their own."""
    shares = lexicon.ending_shares(word, name)
    if not shares:
        return {}
    lemmas: dict[str, str] = {}
    if not name:
        for lemma, tags in inflection_guesses(word):
            for tag in tags:
                lemmas.setdefault(tag, lemma)
    return {(tag, lemmas.get(tag, word)): share for tag, share in shares}


def by_default(word: str, name: bool = False) -> Weights:
    return {(tag, word): 1.0 for tag in (_DEFAULT_NAME_TAGS if name else _DEFAULT_TAGS)}


def fill_gaps(word: str, seen: Iterable[tuple[str, str]]) -> list[tuple[str, str]]:
    """The readings that a form must also have, given those `seen`: its class spells them alike."""
    seen = set(seen)
    lemmas = {lemma for _, lemma in seen}
    filled = []
    for lemma, tags in inflection_guesses(word):
        if lemma not in lemmas:
            continue
        for group in (tags, tuple(map(as_name, tags))) if word[0].isupper() else (tags,):
            if any((tag, lemma) in seen for tag in group):
                filled += [(tag, lemma) for tag in group if (tag, lemma) not in seen]
    return filled


@cache
def as_name(tag: str) -> str:
    """A common noun's tag as a proper noun's; any other tag as it is."""
    if tag[0] != "n" or tag[-1] == "s":
        return tag
    return tag + ("s" if tag[-1] == "g" else "-s")
