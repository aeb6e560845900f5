"""The `icenlp_normalizer` component: sets `token.norm_` and `token._.norm_origin`."""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any

from spacy.attrs import NORM, ORTH
from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc, Token
from spacy.training import Example

from ..common.hyphenation import is_divided, plain_word
from ..common.norms import (
    GIVEN,
    ORIGIN,
    UNCHANGED,
    clear_origins,
    get_origin,
    given_offsets,
    set_origin,
)
from ..common.offsets import token_at
from ..common.pipe import StoredPipe
from ..common.words import clean_form, other_norms, sentence_indexes, word_forms
from .modern import Changes, Repairer, repair_origin
from .pairs import read_lexicon

if TYPE_CHECKING:
    from .engine import Speller
    from .unaccented.engine import Restorer

SPELLINGS = ("modern", "pre-1974", "old-norse", "manuscript", "unaccented")

Token.set_extension(ORIGIN, getter=get_origin, setter=set_origin, force=True)


def score_norms(examples: Iterable[Example], **kwargs: Any) -> dict[str, Any]:
    """`norm_acc`: the share of tokens with the right norm, ignoring capitals."""
    return Scorer.score_token_attr(examples, "norm", getter=_small_norm, **kwargs)


def _small_norm(token: Token, attribute: str) -> str:
    return token.norm_.lower()


class Normalizer(StoredPipe["Repairer | Speller | Restorer"]):
    factory = "icenlp_normalizer"
    format_version = 2

    def __init__(self, name: str, spelling: str, lexicon: str | None) -> None:
        if spelling not in SPELLINGS:
            raise ValueError(f"unknown spelling {spelling!r}; choose one of {', '.join(SPELLINGS)}")
        super().__init__(name, user_paths={"lexicon": lexicon}, scorer=score_norms)
        self._spelling = spelling

    @property
    def spelling(self) -> str:
        return self._spelling

    def build(self) -> "Repairer | Speller | Restorer":
        source = self.user_source("lexicon")
        lexicon = read_lexicon(source) if source else {}
        if self.spelling == "modern":
            return Repairer(lexicon)
        if self.spelling == "unaccented":
            from .unaccented.engine import Restorer

            return Restorer.from_files(self.lazy_files, lexicon)
        from .engine import Speller

        return Speller.from_files(self.lazy_files, self.spelling, lexicon)

    def predict(self, doc: Doc) -> Changes:
        changes = self._changes(doc)
        if given := _given_norms(doc):
            changes = [change for change in changes if change[0] not in given]
            changes += [(index, norm, GIVEN) for index, norm in given.items()]
        return changes

    def predict_batch(self, docs: Sequence[Doc]) -> Sequence[Changes]:
        if prepare := getattr(self.engine, "prepare", None):
            prepare(filter(None, chain.from_iterable(map(word_forms, docs))))
        return super().predict_batch(docs)

    def _changes(self, doc: Doc) -> Changes:
        engine = self.engine
        if isinstance(engine, Repairer):
            return engine.changes(doc)
        texts = [token.text for token in doc]
        forms = list(map(clean_form, texts))
        changes = []
        for indexes in sentence_indexes(doc, forms):
            readings: Sequence[Any] = engine.normalize([forms[index] for index in indexes])
            for index, reading in zip(indexes, readings, strict=True):
                if reading.norm == forms[index] != texts[index] and reading.origin != "user":
                    changes.append((index, reading.norm, repair_origin(texts[index])))
                elif reading.origin != UNCHANGED:
                    changes.append((index, reading.norm, reading.origin))
        return changes

    def set_annotations(self, doc: Doc, predictions: Changes) -> None:
        clear_origins(doc)
        norms: Any = doc.to_array(ORTH)
        for index, norm, origin in predictions:
            norms[index] = doc.vocab.strings.add(norm)
            set_origin(doc[index], origin)
        doc.from_array([NORM], norms)


def _given_norms(doc: Doc) -> dict[int, str]:
    """The norms that something other than a normaliser has set, by token index."""
    # `as_doc` copies the origins of tokens outside the span too.
    marked = (token_at(doc, at) for at in given_offsets(doc) if at >= 0 and len(doc))
    given = {token.i: token.norm_ for token in marked if get_origin(token) == GIVEN}
    # A tagged Doc has been through a pipeline, and may have lost its origins in storage.
    if not doc.has_annotation("TAG"):
        for index in other_norms(doc):
            token = doc[index]
            if is_divided(token.text) and token.norm_ == plain_word(token.text):
                continue  # The tokenizer joined it, and its spelling is still to be read.
            if token.norm != doc.vocab[token.orth].norm and get_origin(token) == UNCHANGED:
                given[index] = token.norm_
    return given


@Language.factory(
    "icenlp_normalizer",
    default_config={"spelling": "modern", "lexicon": None},
    assigns=["token.norm", f"token._.{ORIGIN}"],
    default_score_weights={"norm_acc": 1.0},
)
def make_normalizer(nlp: Language, name: str, spelling: str, lexicon: str | None) -> Normalizer:
    return Normalizer(name, spelling, lexicon)
