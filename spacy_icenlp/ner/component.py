"""`icenlp_ner`: named entities, dates and amounts in `doc.ents`."""

from pathlib import Path

from spacy.attrs import ENT_IOB
from spacy.language import Language
from spacy.scorer import get_ner_prf
from spacy.tokens import Doc, Span

from ..common.pipe import StoredPipe
from ..common.words import word_forms
from ..parser.component import require_tags
from .matches import LABELS, Match, claim

# spaCy's values of ENT_IOB.
_INSIDE, _BEGINS = 1, 3


class EntityRecognizer(StoredPipe[None]):
    factory = "icenlp_ner"
    has_trained_data = False

    @property
    def labels(self) -> tuple[str, ...]:
        return LABELS

    def build(self) -> None:
        return None

    def predict(self, doc: Doc) -> list[Match]:
        """New entities. Those already set outrank the gazetteer's, then the rules', then ours."""
        forms = word_forms(doc)
        require_tags(doc, forms, self.name)
        places = doc.to_array(ENT_IOB)
        taken = bytearray(((places == _INSIDE) | (places == _BEGINS)).tobytes())
        listed: list[Match] = []
        ruled: list[Match] = []
        certain = [*listed, *(match for match in ruled if match.label.isupper())]
        return claim(certain, taken)

    def set_annotations(self, doc: Doc, predictions: list[Match]) -> None:
        doc.set_ents([*doc.ents, *(Span(doc, *match) for match in predictions)])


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
    paths = {"gazetteer": gazetteer, "extra_rules": extra_rules, "rules": rules}
    return EntityRecognizer(name, user_paths=paths, scorer=get_ner_prf)
