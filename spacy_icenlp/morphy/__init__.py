"""IceMorphy, the morphological analyser."""

from __future__ import annotations

from functools import cache
from typing import TYPE_CHECKING

from .. import PIPELINE_DIR
from .profile import Analysis

if TYPE_CHECKING:
    from .analyzer import Analyzer

__all__ = ["Analysis", "analyze"]


def analyze(word: str) -> list[Analysis]:
    """Every tag and lemma that a word may have, likeliest first, by the shipped lexicon."""
    return shipped_analyzer().analyze(word)


@cache
def shipped_analyzer() -> Analyzer:
    from .analyzer import Analyzer
    from .lexicon import FILE_NAME, Lexicon

    return Analyzer(Lexicon.from_bytes((PIPELINE_DIR / "icenlp_morphy" / FILE_NAME).read_bytes()))
