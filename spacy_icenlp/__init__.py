"""Icelandic for spaCy. Open the pipeline with `spacy.load("spacy_icenlp")`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from .common.errors import InputError
from .view import render

if TYPE_CHECKING:
    from spacy.language import Language

__all__ = ["InputError", "load", "render"]
__version__ = "0.1.0"

PIPELINE_DIR = Path(__file__).parent / "pipeline"


def load(**overrides: Any) -> Language:
    """Open the shipped pipeline. Takes the keyword arguments of `spacy.load`."""
    from spacy.util import load_model_from_path

    return load_model_from_path(PIPELINE_DIR, **overrides)
