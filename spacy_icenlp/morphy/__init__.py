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
    from .lexicon import FILE_NAME, RARE_FORMS_FILE, read_tables

    folder = PIPELINE_DIR / "icenlp_morphy"
    files = {name: (folder / name).read_bytes() for name in (FILE_NAME, RARE_FORMS_FILE)}
    lexicon, rare_forms = read_tables(files)
    return Analyzer(lexicon, rare_forms=rare_forms)
