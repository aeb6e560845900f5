"""`icenlp_dependencies`: Universal Dependencies trees in `token.head` and `token.dep_`."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

import numpy
from spacy.attrs import DEP, HEAD
from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc, Token
from spacy.training import Example

from ..common.pipe import StoredPipe
from ..common.words import set_columns, word_forms
from ..parser.component import require_phrases, require_tags

if TYPE_CHECKING:
    from .engine import TreeParser, Trees

LABELS_FILE = "labels.txt"


def checked_forms(doc: Doc, name: str) -> list[str]:
    """The forms of a Doc that has all that the model reads."""
    forms = word_forms(doc)
    require_tags(doc, forms, name)
    if any(forms) and not doc.has_annotation("LEMMA"):
        cause = "needs lemmas, and this Doc has none. Run icenlp_lemmatizer first."
        raise ValueError(f"{name} {cause}")
    require_phrases(doc, forms, name)
    return forms


class DependencyParser(StoredPipe["TreeParser"]):
    factory = "icenlp_dependencies"

    @property
    def labels(self) -> tuple[str, ...]:
        """The relations."""
        return tuple(self.lazy_files[LABELS_FILE].decode().split())

    def build(self) -> "TreeParser":
        from .engine import TreeParser
        from .model import TreeModel

        return TreeParser(TreeModel.from_files(self.lazy_files, self.name))

    def predict(self, doc: Doc) -> "Trees":
        return self.predict_batch([doc])[0]

    def predict_batch(self, docs: Sequence[Doc]) -> list["Trees"]:
        return self.engine.parse(docs, [checked_forms(doc, self.name) for doc in docs])

    def set_annotations(self, doc: Doc, predictions: "Trees") -> None:
        # Added anew for each Doc: a memory zone may have dropped them.
        labels = numpy.array(list(map(doc.vocab.strings.add, self.engine.model.labels)), "uint64")
        offsets = (predictions.heads - numpy.arange(len(doc))).astype("uint64")
        set_columns(doc, [HEAD, DEP], numpy.column_stack([offsets, labels[predictions.labels]]))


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
