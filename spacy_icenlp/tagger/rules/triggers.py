"""What a pattern needs of the words around its origin. It is tried only where they have it."""

from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from operator import or_
from typing import NamedTuple

from .compiler import Step
from .conditions import EVERY_TAG, WordTest
from .matcher import REACH, Code


class Trigger(NamedTuple):
    """A word must have one of the tags, a bit set, and be one of the words or lemmas, if any."""

    tags: int
    words: frozenset[str] | None


_ANY_WORD = Trigger(EVERY_TAG, None)


def triggers(steps: Sequence[Step], tests: Mapping[int, WordTest], first: int) -> list[Trigger]:
    """For the pattern that starts at step `first`: one for each word within REACH, in order."""
    turn = next(at for at in range(first, len(steps)) if steps[at].code == Code.TURN)
    before = _outwards(steps, tests, turn + 1, REACH)
    return [*reversed(before), *_outwards(steps, tests, first, REACH + 1)]


def _outwards(
    steps: Sequence[Step], tests: Mapping[int, WordTest], start: int, count: int
) -> list[Trigger]:
    found: list[Trigger] = []
    starts = [start]
    while len(found) < count and (reached := _next_tests(steps, starts)):
        lists = [words for at in reached if (words := tests[at].words) is not None]
        words = frozenset().union(*lists) if len(lists) == len(reached) else None
        found.append(Trigger(reduce(or_, (tests[at].tags for at in reached)), words))
        starts = [at + 1 for at in reached]
    return found + [_ANY_WORD] * (count - len(found))


def _next_tests(steps: Sequence[Step], starts: Iterable[int]) -> list[int]:
    """The steps that may test the next word. None, if the match may end without one."""
    waiting, seen, found = list(starts), set(), []
    while waiting:
        at = waiting.pop()
        if at in seen:
            continue
        seen.add(at)
        code, operand = steps[at][:2]
        if code == Code.TEST:
            found.append(at)
        elif code in (Code.TURN, Code.ACCEPT):
            return []
        else:
            waiting += [operand] * (code != Code.EDGE) + [at + 1] * (code != Code.JUMP)
    return found
