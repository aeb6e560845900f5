"""A Doc's words as the input had them, with their file and line."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import cached_property

from spacy.tokens import Span

from ..formats.interface import AnnotatedDoc
from ..formats.sentence import Sentence, on_one_line
from .records import Example

# In a longer sentence an example keeps only so many words on each side of each of the two.
_LONGEST_WHOLE = 50
_CONTEXT = 12


class Quoter:
    def __init__(self, annotated: AnnotatedDoc) -> None:
        self._file = annotated.source
        self._sentences = annotated.sentences
        self._lasts = [sentence.indexes[-1] for sentence in annotated.sentences]
        self._quoted: dict[int, _Quoted] = {}

    def example(self, first: Span, second: Span) -> Example:
        quoted = self._sentence_at(first.start)
        one, other = quoted.words_of(first), quoted.words_of(second)
        shown: Sequence[int] = range(len(quoted.words))
        if len(shown) > _LONGEST_WHOLE:
            near = [shown[max(0, at.start - _CONTEXT) : at.stop + _CONTEXT] for at in (one, other)]
            shown = sorted({*near[0], *near[1]})
        text, starts = quoted.join(shown)
        edges = [
            edge
            for at in (one, other)
            for edge in (starts[at[0]], starts[at[-1]] + len(quoted.words[at[-1]]))
        ]
        line = quoted.lines[min(one.start, other.start)]
        return Example._make([text, *edges, self._file, line])

    def quote(self, span: Span) -> tuple[str, str, int]:
        """The words, their file and their line."""
        quoted = self._sentence_at(span.start)
        at = quoted.words_of(span)
        text = "".join(quoted.words[index] + quoted.spaces[index] for index in at)
        return text.rstrip(), self._file, quoted.lines[at.start]

    def sentence_number(self, token: int) -> int:
        return bisect_left(self._lasts, token)

    def _sentence_at(self, token: int) -> "_Quoted":
        number = self.sentence_number(token)
        if number not in self._quoted:
            self._quoted[number] = _Quoted(self._sentences[number])
        return self._quoted[number]


class _Quoted:
    def __init__(self, sentence: Sentence) -> None:
        self._indexes = sentence.indexes
        self.lines = sentence.word_lines()
        self.words = list(map(on_one_line, sentence.undivided().words))
        self.spaces = [" " if space else "" for space in sentence.spaces]

    def words_of(self, span: Span) -> range:
        return range(bisect_left(self._indexes, span.start), bisect_left(self._indexes, span.end))

    def join(self, shown: Sequence[int]) -> tuple[str, dict[int, int]]:
        """The text of these words, with … for the others, and where each starts in it."""
        return self._whole if len(shown) == len(self.words) else self._join(shown)

    @cached_property
    def _whole(self) -> tuple[str, dict[int, int]]:
        return self._join(range(len(self.words)))

    def _join(self, shown: Sequence[int]) -> tuple[str, dict[int, int]]:
        text, starts, expected = "", {}, 0
        for index in shown:
            if index != expected:
                text = f"{text.rstrip()} … ".lstrip()
            starts[index], expected = len(text), index + 1
            text += self.words[index] + self.spaces[index]
        return text.rstrip() + " …" * (expected < len(self.words)), starts
