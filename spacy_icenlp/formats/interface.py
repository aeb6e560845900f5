"""What a format's file defines. Such a file imports its parser, or spaCy, only when it works."""

from __future__ import annotations

import copy
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple, Self

from .inputfile import InputFile
from .pieces import Continuation, Write, sentence_piece
from .sentence import NUMBER, Item, Markup, Sentence

if TYPE_CHECKING:
    from spacy.language import Language
    from spacy.tokens import Doc

# A piece for each sentence, finding or Doc. Pieces are strings unless the joiner knows better.
Output = list[Any]
# The values of formats' own options, by `Option.key`. Only those that were given are there.
Options = Mapping[str, Any]


class Keep(StrEnum):
    """How much of an input's own annotation stays. Each level includes those before it."""

    TOKENS = "tokens"
    TAGS = "tags"
    SPANS = "spans"


class Layer(StrEnum):
    """Annotation that is made only on request.

    A layer that was asked for is among the options of the writer and of the reader. For the reader
    its value says whether the input's own is kept.
    """

    ENTITIES = "entities"
    DEPENDENCIES = "dependencies"


ALL_LAYERS = tuple(Layer)
# The components that each layer needs, by factory.
_LAYER_STAGES = {
    Layer.ENTITIES: ("icenlp_ner",),
    Layer.DEPENDENCIES: ("icenlp_parser", "icenlp_dependencies"),
}


class Option(NamedTuple):
    """A format's own option of the command. Without a metavar it is a switch."""

    flag: str
    help: str
    metavar: str = ""
    choices: tuple[str, ...] = ()

    @property
    def key(self) -> str:
        return self.flag.lstrip("-").replace("-", "_")


@dataclass(frozen=True)
class InputFormat:
    name: str
    # Runs in the reading process, and yields as it reads.
    read: Callable[[InputFile], Iterable[Item]]
    suffixes: tuple[str, ...] = ()
    # Whether the file's first bytes show this format, whatever its name.
    recognise: Callable[[InputFile], bool] = lambda file: False
    # Whether the suffix counts for more than first bytes that show another format.
    trusts_suffix: bool = False
    options: tuple[Option, ...] = ()
    # Without `--keep`.
    keep: Keep = Keep.TOKENS


class AnnotatedDoc(NamedTuple):
    nlp: Language
    doc: Doc
    sentences: list[Sentence]
    # The input's path, for messages.
    source: str


class Joiner:
    """Makes one output of the workers' pieces, in order, and numbers its sentences."""

    def __init__(self, writer: Writer, is_file: bool, is_shared: bool) -> None:
        """`is_shared` says that several inputs go to this output."""
        self.header, self.footer = writer.header, writer.footer
        self.count = 0
        self._has_begun = False

    def add(self, output: Output) -> bytes:
        """An `InputError` from here costs only the input that the pieces came from."""
        if not output:
            return b""
        return (self._begin() + "".join(map(self.text_of, output))).encode()

    def text_of(self, piece: Any) -> str:
        if isinstance(piece, Markup):
            return str(piece.content)
        self.count += not isinstance(piece, Continuation)
        return str(piece.replace(NUMBER, str(self.count)))

    def end_input(self) -> bytes:
        """Also after an input that failed, if what it gave cannot be taken back."""
        return b""

    def finish(self) -> bytes:
        return (self._begin() + self.footer).encode()

    def copy(self) -> Self:
        """The joiner to go on with if the next input fails, and its output is taken back."""
        return copy.copy(self)

    def _begin(self) -> str:
        header, self._has_begun = "" if self._has_begun else self.header, True
        return header


@dataclass(frozen=True)
class Writer:
    # Tells its output from that of any other writer or option.
    name: str
    # A module-level function, or a `partial` of one, so that it can be sent to a worker.
    write: Callable[[AnnotatedDoc], Output]
    suffix: str
    header: str = ""
    footer: str = ""
    # The stages to run or to leave out, by factory. The others run if the pipeline enables them.
    stages: Mapping[str, bool] = field(default_factory=dict)
    joiner: type[Joiner] = Joiner
    # The input formats whose documents it keeps. Their readers then yield `Markup` too.
    keeps: tuple[str, ...] = ()
    is_binary: bool = False
    layers: tuple[Layer, ...] = ()

    def with_layers(self, layers: tuple[Layer, ...]) -> Self:
        """The same writer, given sentences that have these layers too."""
        stages = {stage: True for layer in layers for stage in _LAYER_STAGES[layer]}
        name = " ".join([self.name, *layers])
        return replace(self, name=name, stages={**self.stages, **stages}, layers=layers)


@dataclass(frozen=True)
class OutputFormat:
    name: str
    # Unless it is `.txt`, it chooses this format for an output whose name ends in it.
    suffix: str
    make_writer: Callable[[Options], Writer]
    options: tuple[Option, ...] = ()
    holds: Collection[Layer] = ()

    @classmethod
    def of(cls, writer: Writer, holds: Collection[Layer] = ()) -> Self:
        """A format that has no options."""
        return cls(writer.name, writer.suffix, lambda options: writer, (), holds)


def write_each(write: Callable[[Sentence], Any], annotated: AnnotatedDoc) -> Output:
    """For formats of lines, which get each word whole even if a line end divided it."""
    return [write(sentence.undivided()) for sentence in annotated.sentences]


def write_each_in_bits(write: Write, annotated: AnnotatedDoc) -> Output:
    """The same, for formats that write much for each word."""
    return write_each(partial(sentence_piece, write), annotated)
