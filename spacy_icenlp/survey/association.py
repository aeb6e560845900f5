"""How much more often a pair stands in a relation than chance would have it."""

from math import copysign, log


def log_likelihood(both: int, with_first: int, with_second: int, total: int) -> float:
    """Dunning's G², made negative where the pair is rarer than expected.

    The counts are of one kind of relation: the pair's, each word's in its place, and all.
    """
    without_first, without_second = total - with_first, total - with_second
    cells = (
        (both, with_first * with_second),
        (with_first - both, with_first * without_second),
        (with_second - both, without_first * with_second),
        (without_first - with_second + both, without_first * without_second),
    )
    score = 2 * sum(seen * log(seen * total / margins) for seen, margins in cells if seen)
    return copysign(score, both * total - with_first * with_second)
