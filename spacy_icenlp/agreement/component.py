"""`icenlp_agreement`: spans for words that fail to agree."""

from collections.abc import Iterable
from operator import attrgetter
from typing import TYPE_CHECKING, Any

from spacy.language import Language
from spacy.tokens import Doc, Span, SpanGroup
from spacy.training import Example

from ..common.offsets import stored_spans
from ..common.pipe import StoredPipe
from ..common.words import word_forms
from ..parser.component import require_tags, score_spans
from ..parser.labels import FUNCTIONS_KEY, PHRASES_KEY
from ..parser.spans import current_spans
from ..tagset.glossary import FINDINGS
from .words import CLASHING

if TYPE_CHECKING:
    from .checks import Finding

AGREEMENT_KEY = "agreement"
# The findings again, with their clashes in `kb_id_`: JSON keeps that, but displaCy draws it.
_CLASHES_KEY = "icenlp_clashes"
# The words to change, with their text in `label_` and the agreeing form in `kb_id_`.
_FORMS_KEY = "icenlp_agreeing_forms"


def get_clashes(span: Span) -> tuple[str, ...]:
    """The features that clash in a finding, which keeps them in its `id_`."""
    clashes = span.id_
    if not clashes and span.label_ in FINDINGS:
        place = attrgetter("start_char", "end_char", "label")
        copies = stored_spans(span.doc, _CLASHES_KEY)
        clashes = next((copy.kb_id_ for copy in copies if place(copy) == place(span)), "")
    return tuple(name for name in clashes.split("+") if name in CLASHING)


def get_suggestion(span: Span) -> str | None:
    """A finding's text with the forms that agree."""
    if not get_clashes(span):
        return None
    text, start, end = span.text, span.start_char, span.end_char
    words = [w for w in current_spans(span.doc, _FORMS_KEY) if start <= w.start_char < end]
    # A merge or split may have changed a word since it was checked.
    if not words or any(word.text != word.label_ for word in words):
        return None
    for word in sorted(words, key=attrgetter("start_char"), reverse=True):
        text = text[: word.start_char - start] + word.kb_id_ + text[word.end_char - start :]
    return text


def _register_extensions() -> None:
    Span.set_extension("suggestion", getter=get_suggestion, force=True)
    Span.set_extension("clashes", getter=get_clashes, force=True)


def score_agreement(examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
    return score_spans(examples, (AGREEMENT_KEY,))


class AgreementChecker(StoredPipe[None]):
    factory = "icenlp_agreement"
    has_trained_data = False

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(FINDINGS)

    def build(self) -> None:
        """The checks and their weights are part of the package, not of a saved pipeline."""

    def predict(self, doc: Doc) -> list["Finding"]:
        from .document import Document

        forms = word_forms(doc)
        require_tags(doc, forms, self.name)
        if PHRASES_KEY not in doc.spans or FUNCTIONS_KEY not in doc.spans:
            raise ValueError(f"{self.name} needs phrases. Run the parser (icenlp_parser) first.")
        return Document(doc, forms).findings()

    def set_annotations(self, doc: Doc, predictions: list["Finding"]) -> None:
        if not Span.has_extension("suggestion"):
            _register_extensions()
        spans = [
            Span(doc, start, end, kind, span_id="+".join(clashes))
            for start, end, kind, clashes, _ in predictions
        ]
        doc.spans[AGREEMENT_KEY] = SpanGroup(doc, name=AGREEMENT_KEY, spans=spans)
        doc.spans[_CLASHES_KEY] = [Span(doc, s.start, s.end, s.label, kb_id=s.id) for s in spans]
        doc.spans[_FORMS_KEY] = [
            Span(doc, index, index + 1, doc[index].text, kb_id=form)
            for finding in predictions
            for index, form in finding.forms
        ]


@Language.factory(
    AgreementChecker.factory,
    requires=["token.tag", "doc.spans"],
    assigns=["doc.spans"],
    default_score_weights={"agreement_f": None},
)
def make_agreement(nlp: Language, name: str) -> AgreementChecker:
    _register_extensions()
    return AgreementChecker(name, scorer=score_agreement)
