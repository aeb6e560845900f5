"""Running text, cut between sentences into passages of bounded size."""

import re
from collections.abc import Callable, Iterable, Iterator

from ..common.spelling import repair_unicode
from . import limits
from .inputfile import InputFile, Segmenter
from .interface import InputFormat
from .sentence import Origin, Passage

PASSAGE_LENGTH = 32_000

# How much text the segmenter sees on each side of a place where it is asked for a cut.
_CONTEXT = 700
_BLANK_LINE = re.compile(r".*\n[ \t]*\n", re.DOTALL)
_MAY_END_SENTENCE = re.compile(r"[.?!…\n]")


def read_text(file: InputFile) -> Iterator[Passage]:
    return read_passages(file.text(), file.source, file.segment, Origin(offset=0))


def in_pieces(text: str) -> Iterator[str]:
    return (text[at : at + PASSAGE_LENGTH] for at in range(0, len(text), PASSAGE_LENGTH))


def read_passages(
    pieces: Iterable[str],
    source: str,
    segment: Segmenter,
    origin: Origin,
    locate: Callable[[int], int] = int,
) -> Iterator[Passage]:
    """Passages that join up to the text, with its Unicode repaired.

    For errors, `locate` gives the file's line for a line of the text.
    """
    text, search_from = "", PASSAGE_LENGTH
    for piece in _repair(pieces, source, origin, locate):
        text += piece
        while len(text) >= search_from + 2 * _CONTEXT:
            cut = _find_cut(text, search_from, segment)
            if cut is None:
                search_from += _CONTEXT
                if search_from - PASSAGE_LENGTH > limits.MAX_SENTENCE_LENGTH:
                    line = locate(_line_at(text, PASSAGE_LENGTH, origin))
                    raise limits.long_sentence(source, line)
                continue
            yield Passage(text[:cut], origin)
            offset = (origin.offset or 0) + cut
            origin = origin._replace(line=_line_at(text, cut, origin), offset=offset)
            text, search_from = text[cut:], PASSAGE_LENGTH
    if text:
        yield Passage(text, origin)


def _line_at(text: str, place: int, origin: Origin) -> int:
    return origin.line + text.count("\n", 0, place) * origin.spans_lines


def _repair(
    pieces: Iterable[str], source: str, origin: Origin, locate: Callable[[int], int]
) -> Iterator[str]:
    """Holds back each piece's last word, whose accents may come in the next."""
    held, line = "", origin.line
    for piece in pieces:
        text = held + piece
        if len(text) > limits.MAX_TOKEN_LENGTH:
            for number, words in enumerate(text.split("\n")):
                limits.check_tokens(
                    words.split(), source, locate(line + number * origin.spans_lines)
                )
        held = "" if text[-1].isspace() else text.rsplit(None, 1)[-1]
        line += text.count("\n") * origin.spans_lines
        yield repair_unicode(text[: len(text) - len(held)])
    yield repair_unicode(held)


def _find_cut(text: str, place: int, segment: Segmenter) -> int | None:
    """After a blank line shortly before `place`, or else at a sentence start just after it."""
    if place == PASSAGE_LENGTH and (blank := _BLANK_LINE.match(text, place // 4, place)):
        return blank.end()
    if not _MAY_END_SENTENCE.search(text, place - _CONTEXT // 4, place + _CONTEXT):
        return None
    start = max(0, place - _CONTEXT)
    window = text[start : place + 2 * _CONTEXT]
    sentences = segment(window)
    for sentence in sentences:
        cut = sentence[0][0]
        if place <= start + cut < place + _CONTEXT and window[cut - 1].isspace():
            after = [[(a + cut, b + cut) for a, b in tokens] for tokens in segment(window[cut:])]
            # A stop may be read differently once the words after it are gone.
            return start + cut if segment(window[:cut]) + after == sentences else None
    return None


FORMATS = (InputFormat("text", read_text),)
