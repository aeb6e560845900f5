"""`icenlp_relations`: semantic relations in `doc._.relations`."""

from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from spacy.language import Language
from spacy.tokens import Doc

from ..common.errors import InputError
from ..common.pipe import StoredPipe, collection_paused
from ..common.words import word_forms
from ..parser.component import require_phrases, require_tags
from ..tagset.glossary import RELATIONS
from .stored import Pair, get_relations, store

if TYPE_CHECKING:
    from .engine import RelationRules

KINDS = tuple(RELATIONS)


def attach() -> None:
    """Add `doc._.relations`. Loading the pipeline does this; call it to read Docs without."""
    Doc.set_extension("relations", getter=get_relations, force=True)


class RelationExtractor(StoredPipe["RelationRules"]):
    factory = "icenlp_relations"
    has_trained_data = False

    @property
    def labels(self) -> tuple[str, ...]:
        """The kinds of relation."""
        # spaCy asks while it loads, before a saved pipeline's copies of users' files are read.
        with suppress(InputError):
            if self._user_paths:
                return self.engine.kinds
        return KINDS

    def build(self) -> "RelationRules":
        from .engine import RelationRules

        with collection_paused():
            return RelationRules(self.user_source("rules"), self.user_source("extra_rules"))

    def predict(self, doc: Doc) -> list[Pair]:
        return self.predict_batch([doc])[0]

    def predict_batch(self, docs: Sequence[Doc]) -> Sequence[list[Pair]]:
        forms = list(map(word_forms, docs))
        for doc, own in zip(docs, forms, strict=True):
            require_tags(doc, own, self.name)
            require_phrases(doc, own, self.name)
        with collection_paused():
            return self.engine.find_batch(docs, forms)

    def set_annotations(self, doc: Doc, predictions: list[Pair]) -> None:
        # A sourced component, or one in a worker process, was not made by the factory.
        if not Doc.has_extension("relations"):
            attach()
        store(doc, predictions)


@Language.factory(
    RelationExtractor.factory,
    default_config={"extra_rules": None, "rules": None},
    requires=["token.tag", "token.lemma", "doc.spans"],
    assigns=["doc._.relations", "doc.spans"],
)
def make_relations(
    nlp: Language, name: str, extra_rules: str | Path | None, rules: str | Path | None
) -> RelationExtractor:
    attach()
    return RelationExtractor(name, user_paths={"extra_rules": extra_rules, "rules": rules})
