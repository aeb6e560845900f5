"""What the reading process hands to a worker."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from ..formats.reading import Item
from ..formats.sentence import Sentence
from .loading import Recipe
from .options import Keep

if TYPE_CHECKING:
    from spacy.language import Language
    from spacy.tokens import Doc

# A string for each sentence or finding, or the bytes of a DocBin for each Doc.
Output = list[Any]


class AnnotatedDoc(NamedTuple):
    nlp: Language
    doc: Doc
    sentences: list[Sentence]
    # The input's path, for messages.
    source: str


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


class Task(NamedTuple):
    recipe: Recipe
    writer: Writer


class Batch(NamedTuple):
    source: str
    keep: Keep
    items: list[Item]
