"""What the rules, the gazetteer and the model hand to the component."""

from collections.abc import Iterable
from typing import NamedTuple

NAME_LABELS = ("PERSON", "LOC", "ORG", "MISC")
LABELS = (*NAME_LABELS, "DATE", "TIME", "MONEY", "PERCENT")
# Among the trained files: the labels that the model gives, one a line.
LABELS_FILE = "labels.txt"
# Where IceNER has another name for a label.
ICENER_LABELS = {"LOC": "LOCATION", "ORG": "COMPANY", "MISC": "EVENT"}


class Match(NamedTuple):
    """Tokens of a Doc, whitespace tokens counted; the end is exclusive."""

    start: int
    end: int
    label: str


def claim(matches: Iterable[Match], taken: bytearray) -> list[Match]:
    """The matches whose tokens are all free, in their order of rank. Marks them in `taken`."""
    kept = []
    for match in matches:
        start, end, _ = match
        if not any(taken[start:end]):
            taken[start:end] = b"\1" * (end - start)
            kept.append(match)
    return kept
