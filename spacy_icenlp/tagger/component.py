"""The `icenlp_tagger` component."""

from __future__ import annotations

import struct
from bisect import bisect, bisect_left
from collections import ChainMap
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy
from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc, Token
from spacy.training import Example

from ..common.offsets import former_index, packed_bounds
from ..common.pipe import StoredPipe
from ..common.words import sentence_bounds
from ..morphy.component import doc_words
from ..tagset import TAGS, TAGSETS, write_tag
from .annotations import SPACE_TAG, Annotations
from .conventions import by_neighbours, in_tagset
from .explanation import METHODS, Candidate, Explanation

if TYPE_CHECKING:
    from ..lattice import Word
    from .methods import Disambiguator

# In `doc.user_data`: a little-endian float for each token. The name ends in the format's version.
CONFIDENCES = ("._.", "icenlp_confidences_1", None, None)
# The tokens that they are of, which a merge or split may change. Older Docs lack it.
_BOUNDS = ("._.", "icenlp_tagged_tokens_1", None, None)
_FLOAT = struct.Struct("<f")


class Tagging(NamedTuple):
    """For each token but whitespace: its index, inner tag and lemma, and the confidence."""

    indexes: Sequence[int]
    tags: list[str]
    lemmas: list[str]
    confidences: Sequence[float]
    # Where each sentence starts in those lists, and where the last ends.
    bounds: list[int]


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
    format_version = 2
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

    @property
    def labels(self) -> tuple[str, ...]:
        """The tags of the tagset. In `ifd` a punctuation mark is its own tag, and is not listed."""
        return tuple(sorted({write_tag(tag, "", self.tagset) for tag in TAGS} - {""}))

    def build(self) -> Disambiguator:
        from .methods import Disambiguator

        sources = self.user_source("extra_rules"), self.user_source("rules")
        return Disambiguator(self.method, self.lazy_files, *sources)

    def shipped_files(self, files: Mapping[str, bytes]) -> Mapping[str, bytes]:
        from .rules.stored import RULES_FILE, pack_rules

        # The package's own pipeline follows its rule files, so that a change shows at once.
        return ChainMap({RULES_FILE: pack_rules()}, files)  # type: ignore[arg-type]

    def predict(self, doc: Doc) -> Tagging:
        return self.predict_batch([doc])[0]

    def predict_batch(self, docs: Sequence[Doc]) -> list[Tagging]:
        words: list[Word] = []
        all_bounds: list[int] = []
        parts = []
        for doc in docs:
            indexes, own = doc_words(doc, self.name)
            bounds = sentence_bounds(doc, indexes)
            parts.append((slice(len(words), len(words) + len(own)), indexes, bounds))
            all_bounds += [len(words) + bound for bound in bounds]
            words += own
        tags, lemmas, confidences = self.engine.tag(words, all_bounds).choices()
        return [
            Tagging(indexes, tags[part], lemmas[part], confidences[part], bounds)
            for part, indexes, bounds in parts
        ]

    def set_annotations(self, doc: Doc, predictions: Tagging) -> None:
        indexes, tags, lemmas, confidences, bounds = predictions
        annotations = self._annotations
        if annotations is None or annotations.vocab is not doc.vocab:
            annotations = self._annotations = Annotations(doc.vocab, self.tagset)
        annotations.set(doc, indexes, tags, lemmas, bounds)
        if len(indexes) < len(doc):
            of_words, confidences = confidences, [1.0] * len(doc)
            for index, confidence in zip(indexes, of_words, strict=True):
                confidences[index] = confidence
        doc.user_data[CONFIDENCES] = numpy.asarray(confidences, "<f4").tobytes()  # type: ignore[index]
        doc.user_data[_BOUNDS] = packed_bounds(doc)  # type: ignore[index]

    def explain(self, token: Token) -> Explanation:
        """The tags that a token could have had, which rule removed which, and their scores."""
        from ..lattice import LONGEST_SENTENCE

        indexes, words = doc_words(token.doc, self.name)
        at = bisect_left(indexes, token.i)
        if token.i not in indexes[at : at + 1]:
            return Explanation(SPACE_TAG, self.method, 1.0, [])
        bounds = sentence_bounds(token.doc, indexes)
        after = bisect(bounds, at)
        place = (at - bounds[after - 1]) % LONGEST_SENTENCE
        end = min(at - place + LONGEST_SENTENCE, bounds[after])
        lattice = self.engine.tag(words[at - place : end])
        tags, lemmas, _ = lattice.choices()

        def written(tag: str, lemma: str) -> str:
            if self.tagset == "mim-gold-2":
                tags[place], lemmas[place] = tag, lemma
                tag = by_neighbours(tags, lemmas)[place]
            return write_tag(in_tagset(tag, lemma, self.tagset), lemma, self.tagset)

        profile, own = words[at].profile, lattice.candidates(place)
        rules = [self.engine.rules.rule_names[n] if n else None for n in lattice.removed_by[own]]
        written_tags = map(written, profile.tags, profile.lemmas)
        scores = [min(share, 1.0) for share in lattice.shares[own]]
        columns = written_tags, profile.lemmas, profile.origins, rules, scores
        candidates = list(map(Candidate, *columns))
        chosen = candidates.pop(lattice.best[place])
        candidates.sort(key=lambda candidate: -(candidate.score or 0))
        return Explanation(chosen.tag, self.method, chosen.score or 0, [chosen, *candidates])


def token_confidence(token: Token) -> float | None:
    stored = token.doc.user_data.get(CONFIDENCES, b"")  # type: ignore[call-overload]
    if stored and (bounds := token.doc.user_data.get(_BOUNDS)):  # type: ignore[call-overload]
        index = former_index(token, bounds)
    else:
        index = token.i if len(stored) == len(token.doc) * _FLOAT.size else None
    return None if index is None else _FLOAT.unpack_from(stored, index * _FLOAT.size)[0]


def score_tags(examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
    examples = list(examples)
    return Scorer.score_token_attr(examples, "tag") | Scorer.score_token_attr(examples, "pos")


Token.set_extension("confidence", getter=token_confidence, force=True)
