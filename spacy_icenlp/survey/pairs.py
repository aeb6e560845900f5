"""The distinct pairs of a corpus, with their scores."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from .association import log_likelihood
from .counts import Counts
from .inference import infer_hypernyms
from .records import COORDINATION, HYPERNYM, Example, Pair

if TYPE_CHECKING:
    from .space import Space

_SCORE = """
INSERT INTO pairs SELECT kind, first, second, count, association(
    count,
    sum(count) OVER (PARTITION BY kind, first),
    sum(count) OVER (PARTITION BY kind, second),
    sum(count) OVER (PARTITION BY kind)
), relatedness(first, second), NULL
FROM (SELECT kind, first, second, count(*) AS count FROM occurrences GROUP BY kind, first, second);
CREATE INDEX by_words ON pairs (kind, first, second);
"""


class Pairs:
    """They stay in the counts' database. Without a space, none has relatedness or is inferred."""

    def __init__(self, counts: Counts, space: Space | None, least_count: int = 1) -> None:
        self.counts, self.space, self._least_count = counts, space, least_count
        self._database = counts.database
        self._database.create_function("association", 4, _association)
        self._database.create_function("relatedness", 2, self._relatedness)
        counts.index()
        self._database.executescript(_SCORE)
        if space:
            self._database.executemany(
                "INSERT INTO pairs VALUES (?1, ?2, ?3, 0, NULL, relatedness(?2, ?3), ?4)",
                [(HYPERNYM, *words) for words in infer_hypernyms(counts, space)],
            )

    def _relatedness(self, first: str, second: str) -> float | None:
        cosine = self.space.relatedness(first, second) if self.space else None
        return None if cosine is None else round(cosine, 3)

    def sizes(self) -> dict[str, int]:
        """The number of pairs of each kind: hypernyms first, and then by the alphabet."""
        return dict(
            self._database.execute(
                "SELECT kind, count(*) FROM pairs WHERE max(count, 1) >= ?"
                " GROUP BY kind ORDER BY kind != ?, sort_key(kind)",
                (self._least_count, HYPERNYM),
            )
        )

    def of_kind(self, kind: str) -> Iterator[Pair]:
        """The strongest first, and the inferred ones last."""
        rows = self._database.execute(
            "SELECT * FROM pairs WHERE kind = ? AND max(count, 1) >= ?"
            " ORDER BY association DESC, relatedness DESC, sort_key(first), sort_key(second)",
            (kind, self._least_count),
        )
        return map(Pair._make, rows)

    def __iter__(self) -> Iterator[Pair]:
        return (pair for kind in self.sizes() for pair in self.of_kind(kind))

    def examples(self, pair: Pair, limit: int) -> list[tuple[str, Example]]:
        """Each with its rule. An inferred pair has its coordination, and then its hypernym."""
        examples = self.counts.examples
        if pair.via is None:
            return examples(pair.kind, pair.first, pair.second, limit)
        orders = (pair.first, pair.via), (pair.via, pair.first)
        listed = examples(COORDINATION, *orders[0], 1) or examples(COORDINATION, *orders[1], 1)
        return (listed + examples(HYPERNYM, pair.via, pair.second, 1))[:limit]


def _association(*counts: int) -> float:
    # Adding zero turns -0.0 into 0.0.
    return round(log_likelihood(*counts), 2) + 0.0
