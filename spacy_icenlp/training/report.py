"""What an evaluation returns: tables for the reader, and figures for the regression check."""

from collections.abc import Sequence
from typing import NamedTuple


class Table(NamedTuple):
    title: str
    # How the figures were measured, in a sentence or two.
    method: str
    header: Sequence[str]
    rows: Sequence[Sequence[str | int | float]]

    def markdown(self, level: int = 3) -> str:
        lines = [self.header, ["---"] * len(self.header), *self.rows]
        body = "\n".join(f"| {' | '.join(map(_cell, line))} |" for line in lines)
        return f"{'#' * level} {self.title}\n\n{self.method}\n\n{body}\n"


class Report(NamedTuple):
    # The first is the summary, for the accuracy page. The others go to the page of details.
    tables: list[Table]
    # Percentages where higher is better, by a stable name such as `tags.pud`.
    figures: dict[str, float]


def percent(part: float, whole: float) -> float:
    return 100 * part / whole if whole else 0.0


def precision_recall_f(right: int, predicted: int, gold: int) -> tuple[float, float, float]:
    return percent(right, predicted), percent(right, gold), percent(2 * right, predicted + gold)


def _cell(value: str | int | float) -> str:
    if isinstance(value, float):
        return f"{value:.2f}"
    return f"{value:,}" if isinstance(value, int) else value.replace("|", "\\|")
