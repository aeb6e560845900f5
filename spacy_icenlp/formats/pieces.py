"""A sentence's output: one string, or for an endless sentence a part at a time.

Output is up to two hundred times the size of its text, so it is never held whole.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import groupby
from typing import Any, NamedTuple

from .sentence import Sentence

# In words. A longer sentence is written by the process that joins the pieces, as they go out.
LONG_SENTENCE = 2_000
# In characters.
_PART_LENGTH = 100_000

# Gives a sentence's output in bits of any size. It must be fit to pickle.
Write = Callable[[Sentence], Iterable[str]]


class _Unwritten(NamedTuple):
    write: Write
    sentence: Sentence


class Continuation(str):
    """A later part of the sentence that the piece before it belongs to."""

    __slots__ = ()


def sentence_piece(write: Write, sentence: Sentence) -> str | _Unwritten:
    if len(sentence.words) > LONG_SENTENCE:
        return _Unwritten(write, sentence)
    return "".join(write(sentence))


def written_out(pieces: list[Any]) -> Iterator[list[Any]]:
    """The pieces in runs for a joiner, with a run for each part of a long sentence."""
    for is_unwritten, run in groupby(pieces, lambda piece: isinstance(piece, _Unwritten)):
        if not is_unwritten:
            yield list(run)
            continue
        for write, sentence in run:
            for number, part in enumerate(_parts(write(sentence))):
                yield [Continuation(part) if number else part]


def _parts(bits: Iterable[str]) -> Iterator[str]:
    part, length = [], 0
    for bit in bits:
        part.append(bit)
        length += len(bit)
        if length >= _PART_LENGTH:
            yield "".join(part)
            part, length = [], 0
    yield "".join(part)
