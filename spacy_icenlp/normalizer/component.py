"""The `icenlp_normalizer` component: sets `token.norm_` and `token._.norm_origin`."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy
from spacy.attrs import NORM, ORTH
from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc, Token
from spacy.training import Example

from ..common.cache import WORD_FORMS
from ..common.pipe import StoredPipe
from ..common.spelling import repair_unicode

ORIGIN = "norm_origin"

# For each token whose origin is not "unchanged": its index, its norm and that origin.
Changes = list[tuple[int, str, str]]

Token.set_extension(ORIGIN, default="unchanged", force=True)


def score_norms(examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
    return Scorer.score_token_attr(examples, "norm", **kwargs)


class Normalizer(StoredPipe[None]):
    factory = "icenlp_normalizer"
    has_trained_data = False

    def __init__(
        self,
        name: str,
        spelling: str,
        lexicon: str | None,
        scorer: Callable[..., dict[str, Any]] | None = score_norms,
    ) -> None:
        super().__init__(name, user_paths={"lexicon": lexicon}, scorer=scorer)
        self.spelling = spelling
        self._intact: set[int] = set()

    def build(self) -> None:
        return None

    def predict(self, doc: Doc) -> Changes:
        if len(self._intact) >= WORD_FORMS:
            self._intact.clear()
        orths = doc.to_array(ORTH).tolist()
        repairs = {}
        for orth in set(orths) - self._intact:
            text = doc.vocab.strings[orth]
            if (repaired := repair_unicode(text)) == text or not repaired.strip():
                self._intact.add(orth)
            else:
                repairs[orth] = repaired
        if not repairs:
            return []
        return [(i, repairs[orth], "unicode") for i, orth in enumerate(orths) if orth in repairs]

    def set_annotations(self, doc: Doc, predictions: Changes) -> None:
        norms = numpy.array(doc.to_array(ORTH), dtype="uint64")
        for index, norm, origin in predictions:
            norms[index] = doc.vocab.strings.add(norm)
            doc.user_data["._.", ORIGIN, doc[index].idx, None] = origin
        doc.from_array([NORM], norms)


@Language.factory(
    "icenlp_normalizer",
    default_config={"spelling": "modern", "lexicon": None},
    assigns=["token.norm", f"token._.{ORIGIN}"],
    default_score_weights={"norm_acc": 1.0},
)
def make_normalizer(nlp: Language, name: str, spelling: str, lexicon: str | None) -> Normalizer:
    return Normalizer(name, spelling, lexicon)
