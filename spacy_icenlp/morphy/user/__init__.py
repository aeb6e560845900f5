"""The user's lexicon: listed forms, and new words that inflect like a model."""

from ...common.textfile import Source
from .entries import build_entries

__all__ = ["read_lexicon"]


def read_lexicon(source: Source) -> dict[str, list[tuple[str, str]]]:
    """The inner tags and lemmas of every form that a lexicon file lists or generates."""
    readings: dict[str, dict[tuple[str, str], None]] = {}
    for entry in build_entries(source):
        for tag, forms in entry.forms.items():
            for form in forms:
                readings.setdefault(form, {})[tag, entry.lemma] = None
    return {form: list(pairs) for form, pairs in readings.items()}
