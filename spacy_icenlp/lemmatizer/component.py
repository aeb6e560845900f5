"""The `icenlp_lemmatizer` component."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from spacy.attrs import LEMMA, TAG
from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc
from spacy.training import Example

from ..common.hashcache import HashCache
from ..common.packing import unpack
from ..common.pipe import StoredPipe
from ..common.words import sentence_bounds, set_columns
from ..morphy.component import doc_words
from ..tagset import TAG_IDS, read_tag

if TYPE_CHECKING:
    from .lemmas import LemmaChooser

# By the hash of the tag as written: the inner tag's number, or -1 for what is no tag.
_tag_ids: HashCache[int] = HashCache(limit=5_000)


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
        indexes, words = doc_words(doc, self.name)
        tags = _tag_ids.by_hashes(
            doc.to_array(TAG)[:, None], lambda at: TAG_IDS.get(read_tag(doc[at].tag_) or "", -1)
        )
        if words and tags[0] < 0 and not doc.has_annotation("TAG"):
            raise ValueError(f"{self.name} needs tags: add icenlp_tagger before it.")
        has_blanks = len(words) < len(doc)
        if has_blanks:
            tags = [tags[index] for index in indexes]
        lemmas = self.engine.lemmas(words, tags, sentence_bounds(doc, indexes))
        if not has_blanks:
            return lemmas
        by_index = dict(zip(indexes, lemmas, strict=True))
        return [by_index.get(index) or doc[index].text for index in range(len(doc))]

    def set_annotations(self, doc: Doc, predictions: list[str]) -> None:
        set_columns(doc, [LEMMA], list(map(doc.vocab.strings.add, predictions)))


def score_lemmas(examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
    return Scorer.score_token_attr(examples, "lemma")
