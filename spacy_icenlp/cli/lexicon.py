"""`icenlp lexicon`."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..common.textfile import read_source, stream_lines
from ..tagset import TAG_IDS, explain
from .table import align

if TYPE_CHECKING:
    from ..morphy.user.entries import Entry

_WORD = re.compile(r"\w+(?:['’-]\w+)*")
# The analyser's origins that are look-ups, and not guesses.
_KNOWN = frozenset({"corpus", "bin", "shape"})


def lexicon(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A user lexicon.")],
    words: Annotated[
        Path | None,
        typer.Option(metavar="LIST", help="A word list or a text to check; - is standard input."),
    ] = None,
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="The files' encoding, if not detected.")
    ] = None,
) -> None:
    """Show the forms that a user lexicon gives, and which words of a list are still unknown."""
    from ..morphy.user.entries import build_entries

    entries = build_entries(read_source(file, encoding))
    counts = None if words is None else _count_words(words, encoding)
    for entry in entries:
        print(_review(entry))
    if counts is not None:
        forms = {form for entry in entries for found in entry.forms.values() for form in found}
        print(_unknown_words(counts, forms), end="")


def _count_words(path: Path, encoding: str | None) -> Counter[str]:
    lines = stream_lines(None if str(path) == "-" else path, encoding)
    return Counter(word for line in lines for word in _WORD.findall(line))


def _review(entry: Entry) -> str:
    """An entry as lines that can be pasted into the lexicon and corrected there."""
    model = f" like {entry.model}" if entry.model else ""
    rows = [
        (form, tag, entry.lemma, f"# {explain(tag)}")
        for tag in sorted(entry.forms, key=_textbook_order)
        for form in entry.forms[tag]
    ]
    text = f"# Line {entry.line}: {entry.lemma}{model}\n{align(rows)}"
    if entry.missing:
        text += f"# Too irregular in the model to carry over: {' '.join(entry.missing)}\n"
    return text


def _textbook_order(tag: str) -> tuple[str, int]:
    # Nouns without the article first, and adjectives by degree and declension.
    return tag[0] + (tag[4:][::-1] if tag[0] in "nl" else ""), TAG_IDS[tag]


def _unknown_words(counts: Counter[str], forms: Collection[str]) -> str:
    from ..morphy import analyze
    from ..morphy.user.nearest import NearestForms
    from ..morphy.user.reader import LONGEST_WORD

    def is_known(word: str) -> bool:
        if word in forms or word.lower() in forms or word.isupper() and word.title() in forms:
            return True
        return any(analysis.origin in _KNOWN for analysis in analyze(word))

    nearest = NearestForms(forms)
    found = []
    for word in counts:
        if not is_known(word):
            form, distance = nearest.find(word[:LONGEST_WORD]) or ("-", 0)
            found.append((distance, -counts[word], word, form))
    title = f"# Still unknown: {len(found):,} of {len(counts):,} words\n"
    rows = [
        (word, str(-count), form, str(distance) if forms else "-")
        for distance, count, word, form in sorted(found)
    ]
    return title + (align([("word", "count", "nearest", "edits"), *rows], "# ") if rows else "")
