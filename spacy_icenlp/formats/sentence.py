"""What every format reads and writes, free of spaCy so that it travels between processes."""

from dataclasses import dataclass, field, replace
from itertools import accumulate
from typing import Any, NamedTuple

from ..common.brackets import Bracket
from ..common.hyphenation import is_divided, plain_word

# Writers put this where the sentence's number belongs: only the process that joins their work
# knows it. No input holds the character.
NUMBER = "\0"


class Treebank(NamedTuple):
    """The parts of a CoNLL-U sentence that are only passed on."""

    comments: list[str]
    # For each word: HEAD, DEPREL and DEPS, and the entries of MISC that are not ours.
    syntax: list[tuple[str, str, str]]
    misc: list[list[str]]
    # Multiword tokens and empty nodes, by the number of words before them.
    other_rows: dict[int, list[str]]


class Origin(NamedTuple):
    """Where a sentence or a passage comes from."""

    line: int = 1
    # In characters from the start of the document, if that was running text.
    offset: int | None = None
    document: str = ""
    opens_document: bool = False
    # False inside a JSON string, where a line end is not one of the file's.
    spans_lines: bool = True
    meta: dict[str, Any] | None = None
    treebank: Treebank | None = None
    # The file's line for each of `text.split()`, in a passage that was taken out of markup.
    lines: tuple[int, ...] = ()
    # What a reader tells the writer that keeps its document. It must be fit to pickle.
    markup: Any = None


class Markup(NamedTuple):
    """A part of a kept document that has no words. It reaches the joiner as it is, in its place."""

    content: Any


class Entity(NamedTuple):
    label: str
    start: int
    end: int
    base: str = ""


class Dependency(NamedTuple):
    """A word's place in its sentence's tree."""

    # The index of a word of the sentence; None for the root.
    head: int | None
    label: str


@dataclass(slots=True)
class Passage:
    """Whole sentences of text that is not yet tokenised."""

    text: str
    origin: Origin
    is_one_sentence: bool = False


@dataclass(slots=True)
class Sentence:
    """Each list has an entry for each word, which is empty where nothing is known."""

    words: list[str]
    # What follows each word.
    spaces: list[str] = field(default_factory=list)
    tags: list[str] = field(default_factory=list)
    lemmas: list[str] = field(default_factory=list)
    # Only those that differ from the word.
    norms: list[str] = field(default_factory=list)
    pos: list[str] = field(default_factory=list)
    feats: list[str] = field(default_factory=list)
    phrases: list[Bracket] = field(default_factory=list)
    functions: list[Bracket] = field(default_factory=list)
    origin: Origin = Origin()
    # The line of each word, where the spaces do not tell it.
    lines: list[int] = field(default_factory=list)
    # The index of each word in the Doc that the sentence was read from.
    indexes: list[int] = field(default_factory=list)
    # Filled only for the formats that write them.
    confidences: list[float | None] = field(default_factory=list)
    heads: dict[Bracket, int] = field(default_factory=dict)
    verbs: dict[Bracket, int] = field(default_factory=dict)
    # None unless they were asked for.
    entities: list[Entity] | None = None
    tree: list[Dependency] | None = None

    def __post_init__(self) -> None:
        size = len(self.words)
        self.spaces = self.spaces or [" "] * size
        self.confidences = self.confidences or [None] * size
        for column in ("tags", "lemmas", "norms", "pos", "feats"):
            if not getattr(self, column):
                setattr(self, column, [""] * size)

    @property
    def text(self) -> str:
        return self.text_of(0, len(self.words))

    def text_of(self, start: int, end: int) -> str:
        pieces = map(str.__add__, self.words[start : end - 1], self.spaces[start : end - 1])
        return "".join(pieces) + self.words[end - 1]

    def undivided(self) -> "Sentence":
        """With the words joined that a line end divides."""
        if "".join(self.words).isprintable():
            return self
        words = [plain_word(word) if is_divided(word) else word for word in self.words]
        norms = ["" if norm == word else norm for norm, word in zip(self.norms, words, strict=True)]
        return replace(self, words=words, norms=norms, lines=self.word_lines())

    def starts(self) -> list[int]:
        """Where each word starts in `text`."""
        lengths = (len(w) + len(s) for w, s in zip(self.words, self.spaces, strict=True))
        return list(accumulate(lengths, initial=0))[:-1]

    def word_lines(self) -> list[int]:
        """The line of the file that each word stands on."""
        if self.lines:
            return self.lines
        pieces = map(str.__add__, self.words[:-1], self.spaces)
        breaks = (piece.count("\n") * self.origin.spans_lines for piece in pieces)
        return list(accumulate(breaks, initial=self.origin.line))


# What readers yield.
Item = Passage | Sentence | Markup


def on_one_line(text: str) -> str:
    """With a plain space for each run of tabs, spaces and line ends."""
    return text if text.isalnum() else " ".join(text.split())


def bio_labels(brackets: list[Bracket], size: int) -> list[str]:
    """For each word, the brackets around it, outermost first: `I-PP,B-NP`."""
    labels = [""] * size
    for label, start, end in brackets:
        labels[start] += ",B-" + label
        for index in range(start + 1, end):
            labels[index] += ",I-" + label
    # Equal labels share a string.
    finished = {label: label[1:] for label in set(labels)}
    return [finished[label] for label in labels]
