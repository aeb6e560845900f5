"""The `icenlp_tagger` component."""

from __future__ import annotations

import struct
from collections.abc import Iterable
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy
from spacy import glossary as spacy_glossary
from spacy.attrs import POS, TAG
from spacy.language import Language
from spacy.parts_of_speech import IDS as POS_IDS
from spacy.scorer import Scorer
from spacy.tokens import Doc, MorphAnalysis, Token
from spacy.training import Example
from spacy.vocab import Vocab

from ..common.cache import Cache
from ..common.pipe import StoredPipe
from ..common.words import sentence_indexes, set_columns, word_form, word_forms
from ..morphy.component import doc_profiles
from ..tagset import TAGSETS, to_ud, write_tag
from ..tagset.glossary import glossary
from ..tagset.ud import POS_LEMMAS
from .conventions import LEXICAL_TAGS, in_tagset
from .explanation import METHODS, Candidate, Explanation

if TYPE_CHECKING:
    from .methods import Disambiguator

# In `doc.user_data`: a little-endian float for each token. The name ends in the format's version.
CONFIDENCES = ("._.", "icenlp_confidences_1", None, None)
_FLOAT = struct.Struct("<f")

SPACE_TAG = "_SP"


class Tagging(NamedTuple):
    """For each token: its inner tag (SPACE_TAG for whitespace), its lemma, and the confidence."""

    tags: list[str]
    lemmas: list[str]
    confidences: list[float]


class Annotations:
    """What each tag sets on a token, worked out once for a vocabulary."""

    def __init__(self, vocab: Vocab, tagset: str) -> None:
        self.vocab, self._tagset = vocab, tagset
        self._known = Cache(self._work_out, limit=10_000)
        self._morphs = Cache(partial(MorphAnalysis, vocab))

    def _work_out(self, key: str | tuple[str, str]) -> tuple[str, int, MorphAnalysis]:
        tag, lemma = (key, "") if isinstance(key, str) else key
        if tag == SPACE_TAG:
            return tag, POS_IDS["SPACE"], self._morphs[""]
        tag = in_tagset(tag, lemma, self._tagset)
        pos, feats = to_ud(tag, lemma)
        return write_tag(tag, lemma, self._tagset), POS_IDS[pos], self._morphs[feats]

    def set(self, doc: Doc, tags: list[str], lemmas: list[str]) -> None:
        if not tags:
            return
        known, lexical = self._known, LEXICAL_TAGS[self._tagset]
        annotations = [
            known[tag, lemma] if lemma in POS_LEMMAS or tag in lexical else known[tag]
            for tag, lemma in zip(tags, lemmas, strict=True)
        ]
        written, parts_of_speech, morphs = zip(*annotations, strict=True)
        # Added anew for each Doc: a memory zone may have dropped them.
        hashes = list(map(self.vocab.strings.add, written))
        set_columns(doc, {TAG: hashes, POS: parts_of_speech})
        for token, morph in zip(doc, morphs, strict=True):
            token.morph = morph


@Language.factory(
    "icenlp_tagger",
    default_config={"method": "hybrid", "tagset": "ifd", "extra_rules": None, "rules": None},
    assigns=["token.tag", "token.pos", "token.morph", "token._.confidence"],
    requires=["token._.analyses"],
    default_score_weights={"tag_acc": 1.0, "pos_acc": 0.0},
)
def make_tagger(
    nlp: Language, name: str, method: str, tagset: str, extra_rules: str | None, rules: str | None
) -> Tagger:
    return Tagger(name, method, tagset, {"extra_rules": extra_rules, "rules": rules})


class Tagger(StoredPipe["Disambiguator"]):
    """Chooses each token's tag among its analyses."""

    factory = "icenlp_tagger"
    transient = ("engine", "_annotations")
    _annotations: Annotations | None = None

    def __init__(self, name: str, method: str, tagset: str, paths: dict[str, str | None]) -> None:
        for setting, value, choices in (("method", method, METHODS), ("tagset", tagset, TAGSETS)):
            if value not in choices:
                raise ValueError(f"Unknown {setting} {value!r}: choose from {', '.join(choices)}.")
        if any(paths.values()) and method in ("perceptron", "hmm"):
            raise ValueError(f"The method {method!r} uses no rules, but a rule file was given.")
        super().__init__(name, user_paths=paths, scorer=score_tags)
        self.method, self.tagset = method, tagset
        # Only now, so that other languages' tags keep their meaning until Icelandic is in use.
        for term, meaning in glossary().items():
            spacy_glossary.GLOSSARY.setdefault(term, meaning)

    def build(self) -> Disambiguator:
        from .methods import Disambiguator

        sources = self.user_source("extra_rules"), self.user_source("rules")
        return Disambiguator(self.method, self.files, *sources)

    def predict(self, doc: Doc) -> Tagging:
        from .methods import windows

        engine = self.engine
        forms = word_forms(doc)
        profiles = doc_profiles(doc, forms, self.name)
        prepared = {form: engine.prepare(profile) for form, profile in profiles.items()}
        tags, lemmas, confidences = [SPACE_TAG] * len(doc), [""] * len(doc), [1.0] * len(doc)
        for sentence in sentence_indexes(doc, forms):
            for indexes in windows(sentence):
                words = [prepared[forms[index]] for index in indexes]
                for index, word, best, confidence in zip(
                    indexes, words, *engine.tag(words), strict=True
                ):
                    tags[index] = word.profile.tags[best]
                    lemmas[index] = word.profile.lemmas[best]
                    confidences[index] = confidence
        return Tagging(tags, lemmas, confidences)

    def set_annotations(self, doc: Doc, predictions: Tagging) -> None:
        tags, lemmas, confidences = predictions
        if self._annotations is None or self._annotations.vocab is not doc.vocab:
            self._annotations = Annotations(doc.vocab, self.tagset)
        self._annotations.set(doc, tags, lemmas)
        doc.user_data[CONFIDENCES] = numpy.array(confidences, "<f4").tobytes()  # type: ignore[index]

    def explain(self, token: Token) -> Explanation:
        """The tags that a token could have had, which rule removed which, and their scores."""
        from .methods import windows

        doc, engine = token.doc, self.engine
        span = token.sent if doc.has_annotation("SENT_START") else doc[:]
        forms = dict(enumerate(map(word_form, span), span.start))
        if not forms[token.i]:
            return Explanation(SPACE_TAG, self.method, 1.0, [])
        profiles = doc_profiles(doc, list(forms.values()), self.name)
        sentence = [index for index, form in forms.items() if form]
        indexes = next(window for window in windows(sentence) if token.i in window)
        weighing = engine.weigh([engine.prepare(profiles[forms[index]]) for index in indexes])
        place, profile = indexes.index(token.i), profiles[forms[token.i]]
        candidates = [
            Candidate(
                write_tag(in_tagset(tag, lemma, self.tagset), lemma, self.tagset),
                lemma,
                profile.origins[index],
                weighing.removed_by and weighing.removed_by[place][index] or None,
                weighing.probabilities[place][index],
            )
            for index, (tag, lemma) in enumerate(zip(profile.tags, profile.lemmas, strict=True))
        ]
        chosen = candidates.pop(weighing.best[place])
        candidates.sort(key=lambda candidate: -(candidate.score or 0))
        return Explanation(chosen.tag, self.method, chosen.score or 0, [chosen, *candidates])


def token_confidence(token: Token) -> float | None:
    stored = token.doc.user_data.get(CONFIDENCES, b"")  # type: ignore[call-overload]
    if len(stored) != len(token.doc) * _FLOAT.size:
        return None
    return _FLOAT.unpack_from(stored, token.i * _FLOAT.size)[0]


def score_tags(examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
    examples = list(examples)
    return Scorer.score_token_attr(examples, "tag") | Scorer.score_token_attr(examples, "pos")


Token.set_extension("confidence", getter=token_confidence, force=True)
