"""`icenlp_ner`: named entities, dates and amounts in `doc.ents`."""

from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from spacy.attrs import ENT_IOB
from spacy.language import Language
from spacy.scorer import get_ner_prf
from spacy.tokens import Doc, Span

from ..common.pipe import StoredPipe
from ..common.words import word_forms
from ..parser.component import require_tags
from .matches import LABELS, Match, claim

if TYPE_CHECKING:
    from .gazetteer import Gazetteer
    from .rules import EntityRules

# spaCy's values of ENT_IOB.
_INSIDE, _BEGINS = 1, 3


class Engine(NamedTuple):
    gazetteer: "Gazetteer"
    rules: "EntityRules"


def get_base(span: Span) -> str:
    from .base import base_form

    return base_form(span)


def attach() -> None:
    """Add `span._.base`. Loading the pipeline does this; call it to read stored Docs without."""
    Span.set_extension("base", getter=get_base, force=True)


class EntityRecognizer(StoredPipe[Engine]):
    factory = "icenlp_ner"
    has_trained_data = False

    @property
    def labels(self) -> tuple[str, ...]:
        return LABELS

    def build(self) -> Engine:
        from .gazetteer import Gazetteer
        from .rules import EntityRules

        rules = EntityRules(self.user_source("rules"), self.user_source("extra_rules"))
        return Engine(Gazetteer(self.user_source("gazetteer")), rules)

    def predict(self, doc: Doc) -> list[Match]:
        """New entities. Those already set outrank the gazetteer's, then the rules', then ours."""
        forms = word_forms(doc)
        require_tags(doc, forms, self.name)
        places = doc.to_array(ENT_IOB)
        taken = bytearray(((places == _INSIDE) | (places == _BEGINS)).tobytes())
        listed = self.engine.gazetteer.find(doc, forms)
        ruled = self.engine.rules.find(doc, forms)
        certain = [*listed, *(match for match in ruled if match.label.isupper())]
        return claim(certain, taken)

    def set_annotations(self, doc: Doc, predictions: list[Match]) -> None:
        # A sourced component, or one in a worker process, was not made by the factory.
        if not Span.has_extension("base"):
            attach()
        found = (Span(doc, *match, span_id=getattr(match, "name", "")) for match in predictions)
        doc.set_ents([*doc.ents, *found])


@Language.factory(
    EntityRecognizer.factory,
    default_config={"gazetteer": None, "extra_rules": None, "rules": None},
    requires=["token.tag", "token.lemma"],
    assigns=["doc.ents", "token.ent_iob", "token.ent_type"],
    default_score_weights={"ents_f": 1.0, "ents_p": 0.0, "ents_r": 0.0, "ents_per_type": None},
)
def make_ner(
    nlp: Language,
    name: str,
    gazetteer: str | Path | None,
    extra_rules: str | Path | None,
    rules: str | Path | None,
) -> EntityRecognizer:
    attach()
    paths = {"gazetteer": gazetteer, "extra_rules": extra_rules, "rules": rules}
    return EntityRecognizer(name, user_paths=paths, scorer=get_ner_prf)
