"""The histnorm pairs, and the stretch of them whose modern side is not Icelandic.

In one of its four texts the modern side is a program's failed guess, such as `aur` for `uar` (var).
"""

from collections.abc import Sequence
from pathlib import Path

import numpy

from ...common.database import in_bin
from ...common.textfile import read_source
from ...normalizer.pairs import read_pairs

# Around a sound pair about 5% of the modern words are not in BÍN, and around a faulty one 30%.
WINDOW = 301
FAULTY_SHARE = 0.16


def histnorm_pairs(assets: Path, part: str) -> list[tuple[str, str]]:
    """`part` is `train` or `dev`."""
    source = read_source(assets / "histnorm" / f"icelandic-icepahc.{part}.txt")
    return [(old, modern) for old, modern, _ in read_pairs(source)]


def is_word(token: str) -> bool:
    return any(map(str.isalpha, token))


def soundness(pairs: Sequence[tuple[str, str]]) -> list[bool]:
    """For each pair, whether it stands among pairs whose modern side is mostly in BÍN."""
    unknown = [
        is_word(modern) and not (in_bin(modern.lower()) or in_bin(modern.capitalize()))
        for _, modern in pairs
    ]
    sums = numpy.convolve(unknown, numpy.ones(WINDOW))[WINDOW // 2 :][: len(pairs)]
    return (sums < FAULTY_SHARE * WINDOW).tolist()
