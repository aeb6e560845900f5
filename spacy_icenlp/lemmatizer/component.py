"""The `icenlp_lemmatizer` component."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import compress, count
from typing import TYPE_CHECKING, Any

import numpy
from spacy.attrs import LEMMA, SENT_START, TAG
from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Example

from ..common.hashcache import HashCache
from ..common.packing import unpack
from ..common.pipe import StoredPipe
from ..common.words import set_columns, word_forms
from ..morphy.component import doc_profiles
from ..tagset import read_tag

if TYPE_CHECKING:
    from .lemmas import LemmaChooser

# By the hash of the tag as written; empty for what is no tag.
_inner_tags: HashCache[str] = HashCache(limit=5_000)


@Language.factory(
    "icenlp_lemmatizer",
    assigns=["token.lemma"],
    requires=["token._.analyses", "token.tag"],
    default_score_weights={"lemma_acc": 1.0},
)
def make_lemmatizer(nlp: Language, name: str) -> Lemmatizer:
    return Lemmatizer(name, scorer=score_lemmas)


class Lemmatizer(StoredPipe["LemmaChooser"]):
    """Gives each token the lemma that goes with its tag."""

    factory = "icenlp_lemmatizer"

    def build(self) -> LemmaChooser:
        from .lemmas import RULES_FILE, LemmaChooser

        return LemmaChooser(unpack(self.files[RULES_FILE], RULES_FILE))

    def predict(self, doc: Doc) -> list[str]:
        forms = word_forms(doc)
        if any(forms) and not doc.has_annotation("TAG"):
            raise ValueError(f"{self.name} needs tags: add icenlp_tagger before it.")
        profiles = doc_profiles(doc, forms, self.name)
        hashes = doc.to_array([TAG]).reshape(-1, 1)
        tags = _inner_tags.by_hashes(hashes, lambda index: read_tag(doc[index].tag_) or "")
        starts = (doc.to_array(SENT_START) == 1).nonzero()[0]
        if len(profiles) < len(forms):  # Whitespace has no profile.
            tags = list(compress(tags, forms))
            starts = numpy.searchsorted(list(compress(count(), forms)), starts)
        lemmas = self.engine.lemmas(profiles, tags, [0, *starts.tolist(), len(profiles)])
        if len(lemmas) == len(forms):
            return lemmas
        following = iter(lemmas)
        return [next(following) if form else doc[index].text for index, form in enumerate(forms)]

    def set_annotations(self, doc: Doc, predictions: list[str]) -> None:
        set_columns(doc, [LEMMA], list(map(doc.vocab.strings.add, predictions)))


def score_lemmas(examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
    return Scorer.score_token_attr(examples, "lemma")
