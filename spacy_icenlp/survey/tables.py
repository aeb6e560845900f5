"""The list of pairs, and the clusters, as lines of TSV or JSON Lines."""

import json
from collections.abc import Iterable, Iterator, Sequence

from ..formats.tsv import safe_cell
from .counts import Counts
from .pairs import Pairs
from .records import Cluster

FORMAT_VERSION = 1

PAIR_COLUMNS = (
    "kind", "first", "second", "count", "association", "relatedness", "inferred", "via",
    "example", "file", "line", "rule",
)  # fmt: skip
CLUSTER_COLUMNS = ("cluster", "lemma", "count", "typicality")

Row = Sequence[str | int | float | None]


def pair_rows(pairs: Pairs) -> Iterator[Row]:
    for pair in pairs:
        [(rule, example)] = pairs.examples(pair, 1)
        is_inferred = pair.via is not None
        yield *pair[:-1], is_inferred, pair.via, example.text, example.file, example.line, rule


def cluster_rows(clusters: Iterable[Cluster], counts: Counts) -> Iterator[Row]:
    for number, members in enumerate(clusters, 1):
        for lemma, cosine in members:
            yield number, lemma, counts.frequency(lemma), cosine


def tsv_lines(columns: Sequence[str], rows: Iterable[Row], is_file: bool) -> Iterator[str]:
    # Without the mark, Excel takes a file to be Windows-1252.
    yield "\ufeff" * is_file + "\t".join(columns) + "\n"
    for row in rows:
        yield "\t".join(map(_cell, row)) + "\n"


def json_lines(columns: Sequence[str], rows: Iterable[Row]) -> Iterator[str]:
    for row in rows:
        record = {"format": FORMAT_VERSION, **dict(zip(columns, row, strict=True))}
        yield json.dumps(record, ensure_ascii=False) + "\n"


def _cell(value: str | int | float | None) -> str:
    if isinstance(value, str):
        return safe_cell(value)
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else str(value)
