"""`icenlp_agreement`: spans for words that fail to agree."""

from collections.abc import Iterable
from operator import attrgetter
from typing import Any

import numpy
from spacy.attrs import SENT_START, TAG
from spacy.language import Language
from spacy.tokens import Doc, Span, SpanGroup
from spacy.training import Example

from ..common.offsets import stored_spans
from ..common.pipe import StoredPipe
from ..common.words import word_forms
from ..parser.component import require_tags, score_spans
from ..parser.labels import FUNCTIONS_KEY, PHRASES_KEY
from ..parser.spans import heads_and_verbs
from ..tagset.glossary import FINDINGS
from .checks import Finding, Phrase, find_errors
from .words import CHECKED, TAG_FEATURES, Word

AGREEMENT_KEY = "agreement"
# The findings again, with their clashes in `kb_id_`: JSON keeps that, but displaCy draws it.
_CLASHES_KEY = "icenlp_clashes"


def get_clashes(span: Span) -> tuple[str, ...]:
    """The features that clash in a finding, which keeps them in its `id_`."""
    clashes = span.id_
    if not clashes and span.label_ in FINDINGS:
        place = attrgetter("start_char", "end_char", "label")
        copies = stored_spans(span.doc, _CLASHES_KEY)
        clashes = next((copy.kb_id_ for copy in copies if place(copy) == place(span)), "")
    return tuple(name for name in clashes.split("+") if name in CHECKED)


def _register_extension() -> None:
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
        """The checks have no state."""

    def predict(self, doc: Doc) -> list[Finding]:
        forms = word_forms(doc)
        require_tags(doc, forms, self.name)
        if PHRASES_KEY not in doc.spans or FUNCTIONS_KEY not in doc.spans:
            raise ValueError(f"{self.name} needs phrases. Run the parser (icenlp_parser) first.")
        # The checks count words, not whitespace tokens.
        tokens = [index for index, form in enumerate(forms) if form]
        place = numpy.searchsorted(tokens, range(len(doc) + 1)).tolist()
        tags, strings = doc.to_array(TAG).tolist(), doc.vocab.strings
        words = [Word(forms[i].lower(), TAG_FEATURES[strings[tags[i]]]) for i in tokens]
        phrases, functions = (
            [
                Phrase(
                    span.label_,
                    place[span.start],
                    place[span.end],
                    place[head],
                    None if verb is None else place[verb],
                )
                for span, head, verb in heads_and_verbs(doc, key)
            ]
            for key in (PHRASES_KEY, FUNCTIONS_KEY)
        )
        starts = {place[index] for index in numpy.flatnonzero(doc.to_array(SENT_START) == 1)}
        return [
            finding._replace(start=tokens[finding.start], end=tokens[finding.end - 1] + 1)
            for finding in find_errors(words, phrases, functions, starts)
        ]

    def set_annotations(self, doc: Doc, predictions: list[Finding]) -> None:
        if not Span.has_extension("clashes"):
            _register_extension()
        spans = [
            Span(doc, start, end, kind, span_id="+".join(clashes))
            for start, end, kind, clashes in predictions
        ]
        doc.spans[AGREEMENT_KEY] = SpanGroup(doc, name=AGREEMENT_KEY, spans=spans)
        doc.spans[_CLASHES_KEY] = [Span(doc, s.start, s.end, s.label, kb_id=s.id) for s in spans]


@Language.factory(
    AgreementChecker.factory,
    requires=["token.tag", "doc.spans"],
    assigns=["doc.spans"],
    default_score_weights={"agreement_f": None},
)
def make_agreement(nlp: Language, name: str) -> AgreementChecker:
    _register_extension()
    return AgreementChecker(name, scorer=score_agreement)
