"""Weighs the clues of each suspicion, and reports the heavy ones."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from pathlib import Path

from ...common.textfile import read_text
from ..checks import Finding
from .mending import clashing
from .sentence import Sentence, Suspicion
from .suspicions import agreeing_forms, find_suspicions

WEIGHTS_FILE = Path(__file__).parent / "weights.tsv"
# The name of the row whose weight a suspicion must exceed.
THRESHOLD = "threshold"


@cache
def shipped_weights() -> dict[str, float]:
    lines = (line for line in read_text(WEIGHTS_FILE).splitlines() if not line.startswith("#"))
    return {name: float(weight) for name, _, weight in (line.rpartition("\t") for line in lines)}


def clue_names(suspicion: Suspicion) -> Iterator[str]:
    """A clue has one weight for its check, and one for all the checks of that kind of finding."""
    for scope in (suspicion.check, suspicion.kind):
        yield scope
        for name, value in suspicion.clues.items():
            yield f"{scope}: {name} = {value}"


def find_text_errors(sentence: Sentence, weights: Mapping[str, float]) -> list[Finding]:
    weighed = [
        (sum(weights.get(name, 0.0) for name in clue_names(suspicion)), suspicion)
        for suspicion in find_suspicions(sentence)
    ]
    return [
        Finding(
            each.start,
            each.end,
            each.kind,
            clashing(each.changes),
            tuple(agreeing_forms(sentence, each).items()),
        )
        for weight, each in without_rivals(weighed)
        if weight > weights[THRESHOLD]
    ]


def without_rivals(weighed: Iterable[tuple[float, Suspicion]]) -> list[tuple[float, Suspicion]]:
    """One wrong word can raise several suspicions. Only the heaviest is kept."""
    kept: list[tuple[float, Suspicion]] = []
    for weight, each in sorted(weighed, key=lambda pair: -pair[0]):
        if not any(_touches(each, other) or _touches(other, each) for _, other in kept):
            kept.append((weight, each))
    return kept


def _touches(first: Suspicion, second: Suspicion) -> bool:
    return any(second.start <= change.word < second.end for change in first.changes)
