"""Narrowing a sentence's tags by the words that must agree."""

from collections.abc import Sequence
from typing import NamedTuple

from .draft import Draft
from .tagsets import agreeing

IN_PHRASE = ("gender", "number", "case")
GENDER_AND_NUMBER = ("gender", "number")
NUMBER = ("number",)

NOUNS = frozenset({"noun", "name"})
MODIFIERS = frozenset({"adj", "sþ", "article", "tf", "fa", "fb", "fe", "fo", "fs"})
# A noun's gender is surer than a pronoun's, and a pronoun's than an adjective's.
_ORDER_OF_TRUST = (NOUNS, NOUNS | {"fp"}, None)


class Link(NamedTuple):
    # The word that yields first if the two cannot both be satisfied.
    follower: Draft
    leader: Draft
    categories: tuple[str, ...]


def settle(words: Sequence[Draft], links: Sequence[Link]) -> None:
    """Let agreement decide what it can, and the tagger's guesses the rest."""
    _propagate(links)
    undecided = [word for word in words if len(word.tags) > 1]
    for word in undecided:
        word.prefer(*word.stated)
    _propagate(links)
    for families in _ORDER_OF_TRUST:
        for word in undecided:
            if len(word.tags) > 1 and (families is None or word.families <= families):
                word.follow_guess()
        _propagate(links)


def _propagate(links: Sequence[Link]) -> None:
    """A link that cannot hold is ignored: the trees have faults, and so has people's grammar."""
    changed = True
    while changed:
        changed = False
        for follower, leader, categories in links:
            for one, other in ((follower, leader), (leader, follower)):
                if len(one.tags) > 1:
                    tags = agreeing(one.tags, other.tags, categories)
                    if 0 < len(tags) < len(one.tags):
                        one.tags, changed = tags, True
