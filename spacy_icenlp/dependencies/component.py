"""`icenlp_dependencies`: Universal Dependencies trees in `token.head` and `token.dep_`."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

import numpy
from spacy.attrs import DEP, HEAD
from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc, Token
from spacy.training import Example

from .. import PIPELINE_DIR
from ..common.pipe import StoredPipe
from ..common.words import set_columns, word_forms
from ..parser.component import require_tags
from ..parser.labels import PHRASES_KEY

if TYPE_CHECKING:
    from .engine import TreeParser, Trees

LABELS_FILE = "labels.txt"
# `pipe` holds back no more Docs once it has this many tokens.
_BUFFERED_TOKENS = 20_000


def checked_forms(doc: Doc, name: str) -> list[str]:
    """The forms of a Doc that has all that the model reads."""
    forms = word_forms(doc)
    require_tags(doc, forms, name)
    for work, component, is_done in (
        ("lemmas", "icenlp_lemmatizer", doc.has_annotation("LEMMA")),
        ("phrases", "icenlp_parser", PHRASES_KEY in doc.spans),
    ):
        if not is_done and any(forms):
            raise ValueError(f"{name} needs {work}, and this Doc has none. Run {component} first.")
    return forms


class DependencyParser(StoredPipe["TreeParser"]):
    factory = "icenlp_dependencies"

    @property
    def labels(self) -> tuple[str, ...]:
        """The relations."""
        return tuple(self.files[LABELS_FILE].decode().split())

    def from_disk(self, path: str | Path, *, exclude: Iterable[str] = ()) -> Self:
        # The component ships disabled, so the shipped data is read only when it is needed.
        if Path(path).resolve() == (PIPELINE_DIR / self.factory).resolve():
            self._files = None
            self.__dict__.pop("engine", None)
            return self
        return super().from_disk(path, exclude=exclude)

    def build(self) -> "TreeParser":
        from .engine import TreeParser
        from .model import TreeModel

        return TreeParser(TreeModel.from_files(self.files, self.name))

    def predict(self, doc: Doc) -> "Trees":
        return self._predict([doc])[0]

    def _predict(self, docs: Sequence[Doc]) -> list["Trees"]:
        return self.engine.parse(docs, [checked_forms(doc, self.name) for doc in docs])

    def set_annotations(self, doc: Doc, predictions: "Trees") -> None:
        # Added anew for each Doc: a memory zone may have dropped them.
        labels = numpy.array(list(map(doc.vocab.strings.add, self.engine.model.labels)), "uint64")
        offsets = (predictions.heads - numpy.arange(len(doc))).astype("uint64")
        set_columns(doc, [HEAD, DEP], numpy.column_stack([offsets, labels[predictions.labels]]))

    def pipe(self, stream: Iterable[Doc], *, batch_size: int = 128) -> Iterator[Doc]:
        for docs in _buffers(stream, batch_size):
            try:
                found = self._predict(docs)
            except Exception:
                # One at a time, so that the error handler gets only the Doc at fault.
                yield from super().pipe(docs)
            else:
                for doc, trees in zip(docs, found, strict=True):
                    self.set_annotations(doc, trees)
                    yield doc


def _buffers(stream: Iterable[Doc], batch_size: int) -> Iterator[list[Doc]]:
    docs: list[Doc] = []
    tokens = 0
    for doc in stream:
        docs.append(doc)
        tokens += len(doc)
        if len(docs) >= batch_size or tokens >= _BUFFERED_TOKENS:
            yield docs
            docs, tokens = [], 0
    if docs:
        yield docs


def _relation(token: Token, attribute: str) -> str:
    # A treebank has `root` for spaCy's `ROOT`.
    return token.dep_.lower()


def score_trees(examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
    """As for spaCy's own parser: with subtypes, and without punctuation."""
    return Scorer.score_deps(examples, "dep", getter=_relation, ignore_labels=("p", "punct"))


@Language.factory(
    DependencyParser.factory,
    requires=["token.tag", "token.lemma", "doc.spans"],
    assigns=["token.head", "token.dep"],
    default_score_weights={"dep_uas": 0.5, "dep_las": 0.5, "dep_las_per_type": None},
)
def make_dependencies(nlp: Language, name: str) -> DependencyParser:
    return DependencyParser(name, scorer=score_trees)
