"""Hypernyms extended to coordinated nouns: what is listed with two birds is probably a bird.

Passing on every hypernym to every coordinated noun would be wrong more often than right.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby
from typing import TYPE_CHECKING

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
    for noun, partners in _partners(counts):
        # By hypernym, the partners that have it.
        voters = defaultdict(list)
        for partner in partners:
            cosine = space.relatedness(noun, partner)
            # A word is no sister of its own kinds: `ýsa og fiskur`, `þorskfiskur og fiskur`.
            is_above = partner.endswith(noun) or _is_a(counts, partner, noun)
            if not is_above and (cosine is None or cosine >= _LEAST_RELATEDNESS):
                for hypernym in _hypernyms(counts, partner):
                    voters[hypernym].append(partner)
        # A compound votes for its own last part.
        votes = {
            hypernym: len(names) + noun.endswith(hypernym)
            for hypernym, names in voters.items()
            if not hypernym.endswith(noun) and not _is_a(counts, hypernym, noun)
        }
        if not votes or (most := max(votes.values())) < _VOTES_NEEDED:
            continue
        # The commoner word is the wider class, and so the safer.
        best = max((word for word in votes if votes[word] == most), key=counts.frequency)
        if not _is_a(counts, noun, best):
            yield noun, best, voters[best][0]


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


def _is_a(counts: Counts, word: str, hypernym: str) -> bool:
    query = "SELECT 1 FROM pairs WHERE kind = ? AND first = ? AND second = ?"
    return counts.database.execute(query, (HYPERNYM, word, hypernym)).fetchone() is not None
