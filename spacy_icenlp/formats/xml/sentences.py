"""Running text as sentences of tokens: the document's own where it marks them, and else ours."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from ...common.spelling import repair_unicode
from ..inputfile import Segmenter
from ..sentence import Origin, Sentence
from .running import GivenToken, RunningText

_WORD = re.compile(r"\S+")


class Token(NamedTuple):
    start: int
    end: int
    given: GivenToken | None = None


class Found(NamedTuple):
    tokens: list[Token]
    # Whether the document has an `s` for it.
    is_marked: bool


def find_sentences(running: RunningText, text: str, before: str, segment: Segmenter) -> list[Found]:
    """Of all that is held, whose text is `text`. What came `before` may bear on its first words."""
    base = running.start
    tokens = [part for token in running.tokens for part in _words_of(token, text, base)]
    unmarked = list(_unmarked(running, text))
    our_starts = set()
    if unmarked or not all(running.starts.values()):
        segmented, shift = segment(before + text), base - len(before)
        our_starts = {shift + sentence[0][0] for sentence in segmented}
        bounds = [(shift + start, shift + end) for sentence in segmented for start, end in sentence]
        tokens += _within(bounds, unmarked, text, base)
        tokens.sort(key=lambda token: token.start)
    starts = sorted(running.starts, reverse=True)
    found: list[Found] = []
    for token in tokens:
        if starts and starts[-1] <= token.start:
            while starts and starts[-1] <= token.start:
                is_marked = running.starts[starts.pop()]
            found.append(Found([], is_marked))
        elif (
            token.start in our_starts
            and not found[-1].is_marked
            and (token.given is None or token.start == token.given.start)
        ):
            found.append(Found([], is_marked=False))
        found[-1].tokens.append(token)
    return found


def make_sentence(tokens: list[Token], running: RunningText, text: str) -> Sentence:
    base = running.start
    lines = [running.line_at(token.start) for token in tokens]
    sentence = Sentence(
        # An accent may stand in another element than its letter.
        [repair_unicode(text[start - base : end - base]) for start, end, _ in tokens],
        spaces=[" " if text[end - base : end - base + 1].isspace() else "" for _, end, _ in tokens],
        origin=Origin(lines[0]),
        lines=lines,
    )
    after = tokens[-1].end - base
    if text[after : after + 2] in ("", "\n\n"):
        sentence.spaces[-1] = "\n\n"
    for index, (start, end, given) in enumerate(tokens):
        if given and (start, end) == (given.start, given.end):
            attributes = given.element.attributes
            sentence.tags[index] = attributes.get("pos", "").strip()
            sentence.lemmas[index] = repair_unicode(attributes.get("lemma", "")).strip()
            sentence.norms[index] = repair_unicode(attributes.get("norm", "")).strip()
    return sentence


def _words_of(token: GivenToken, text: str, base: int) -> list[Token]:
    """Menota's editors normalise some words of a manuscript as two."""
    if not token.has_levels:
        return [Token(token.start, token.end, token)]
    words = _WORD.finditer(text, token.start - base, token.end - base)
    return [Token(base + word.start(), base + word.end(), token) for word in words]


def _unmarked(running: RunningText, text: str) -> Iterator[tuple[int, int]]:
    """The stretches of text between the document's own tokens."""
    starts = [running.start, *(token.end for token in running.tokens)]
    ends = [*(token.start for token in running.tokens), running.end]
    for start, end in zip(starts, ends, strict=True):
        if text[start - running.start : end - running.start].strip():
            yield start, end


def _within(
    bounds: list[tuple[int, int]], stretches: list[tuple[int, int]], text: str, base: int
) -> Iterator[Token]:
    """The tokens, cut to fit the stretches."""
    ends = [end for _, end in bounds]
    for first, last in stretches:
        for index in range(bisect_right(ends, first), len(bounds)):
            start, end = bounds[index]
            if start >= last:
                break
            if start < first or end > last:
                start, end = max(start, first), min(end, last)
                part = text[start - base : end - base]
                start, end = end - len(part.lstrip()), start + len(part.rstrip())
            if start < end:
                yield Token(start, end)
