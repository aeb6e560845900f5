"""Hypernyms extended to coordinated nouns: what is listed with two birds is probably a bird.

Passing on every hypernym to every coordinated noun would be wrong more often than right.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from itertools import groupby
from typing import TYPE_CHECKING

from ..common.cache import Cache
from .counts import Counts
from .records import COORDINATION, HYPERNYM
from .words import NAME, NOUN

if TYPE_CHECKING:
    from .space import Space

# A list says little of two words that the rest of the corpus keeps apart.
_LEAST_RELATEDNESS = 0.4
_VOTES_NEEDED = 2
# Only so many of a word's hypernyms are passed on, which keeps the time linear.
_MOST_HYPERNYMS = 10


def infer_hypernyms(counts: Counts, space: Space) -> Iterator[tuple[str, str, str]]:
    """At most one for each noun: the noun, its hypernym, and a partner that has it."""
    hypernyms = Cache(partial(_hypernyms, counts))
    for noun, partners in _partners(counts):
        # By hypernym, the partners that have it.
        voters = defaultdict(list)
        for partner in partners:
            if hypernyms[partner] and _may_be_sisters(counts, space, noun, partner):
                for hypernym in hypernyms[partner]:
                    voters[hypernym].append(partner)
        # A compound votes for its own last part. Of two that tie, the commoner word is the safer.
        ranked = [
            (votes, counts.frequency(hypernym), hypernym)
            for hypernym, names in voters.items()
            if (votes := len(names) + noun.endswith(hypernym)) >= _VOTES_NEEDED
            and not _is_kind_of(counts, hypernym, noun)
        ]
        if ranked and not _was_found(counts, noun, best := max(ranked)[-1]):
            yield noun, best, voters[best][0]


def _may_be_sisters(counts: Counts, space: Space, noun: str, partner: str) -> bool:
    """Not in `ýsa og fiskur`, where one is the other's class."""
    cosine = space.relatedness(noun, partner)
    is_related = cosine is None or cosine >= _LEAST_RELATEDNESS
    return is_related and not _is_kind_of(counts, partner, noun)


def _is_kind_of(counts: Counts, word: str, hypernym: str) -> bool:
    return word.endswith(hypernym) or _was_found(counts, word, hypernym)


def _partners(counts: Counts) -> Iterator[tuple[str, list[str]]]:
    """Each noun with those that it is coordinated with, the commonest first. Names keep apart."""
    rows = counts.database.execute(
        """WITH listed AS (
            SELECT first, second FROM occurrences WHERE kind = ? AND first != second
            AND first_class = second_class AND first_class IN (?, ?)
        )
        SELECT first, second FROM (SELECT * FROM listed UNION ALL SELECT second, first FROM listed)
        GROUP BY first, second ORDER BY first, count(*) DESC, second""",
        (COORDINATION, NOUN, NAME),
    )
    for noun, group in groupby(rows, key=lambda row: row[0]):
        yield noun, [partner for _, partner in group]


def _hypernyms(counts: Counts, word: str) -> list[str]:
    rows = counts.database.execute(
        "SELECT second FROM pairs WHERE kind = ? AND first = ? ORDER BY count DESC, second LIMIT ?",
        (HYPERNYM, word, _MOST_HYPERNYMS),
    )
    return [second for (second,) in rows]


def _was_found(counts: Counts, word: str, hypernym: str) -> bool:
    query = "SELECT 1 FROM pairs WHERE kind = ? AND first = ? AND second = ?"
    return counts.database.execute(query, (HYPERNYM, word, hypernym)).fetchone() is not None
