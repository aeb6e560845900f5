"""Columns for a reader at a terminal."""

from collections.abc import Sequence

# One long word should not push every other row aside.
_WIDEST = 40


def align(rows: Sequence[Sequence[str]], indent: str = "") -> str:
    widths = [min(max(map(len, column)), _WIDEST) for column in zip(*rows, strict=True)]
    lines = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
    return "".join(f"{indent}{line}\n" for line in lines)
