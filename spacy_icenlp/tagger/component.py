"""The `icenlp_tagger` component."""

from __future__ import annotations

import struct
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy
from spacy.language import Language
from spacy.scorer import Scorer
from spacy.tokens import Doc, Token
from spacy.training import Example

from ..common.offsets import former_index, packed_bounds
from ..common.pipe import StoredPipe
from ..common.words import sentence_indexes, word_form, word_forms
from ..morphy.component import doc_profiles
from ..tagset import TAGS, TAGSETS, write_tag
from .annotations import SPACE_TAG, Annotations
from .conventions import by_neighbours, in_tagset
from .explanation import METHODS, Candidate, Explanation

if TYPE_CHECKING:
    from .methods import Disambiguator

# In `doc.user_data`: a little-endian float for each token. The name ends in the format's version.
CONFIDENCES = ("._.", "icenlp_confidences_1", None, None)
# The tokens that they are of, which a merge or split may change. Older Docs lack it.
_BOUNDS = ("._.", "icenlp_tagged_tokens_1", None, None)
_FLOAT = struct.Struct("<f")


class Tagging(NamedTuple):
    """For each token but whitespace: its index, inner tag and lemma, and the confidence."""

    indexes: list[int]
    tags: list[str]
    lemmas: list[str]
    confidences: list[float]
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
        return Disambiguator(self.method, self.files, *sources)

    def shipped_files(self, files: dict[str, bytes]) -> dict[str, bytes]:
        from .rules.stored import RULES_FILE, pack_rules

        # The package's own pipeline follows its rule files, so that a change shows at once.
        return files | {RULES_FILE: pack_rules()}

    def predict(self, doc: Doc) -> Tagging:
        from .methods import windows

        engine = self.engine
        forms = word_forms(doc)
        profiles = doc_profiles(doc, forms, self.name)
        words = engine.prepare(profiles)
        best: list[int] = []
        confidences: list[float] = []
        indexes: list[int] = []
        bounds = [0]
        for sentence in sentence_indexes(doc, forms):
            for window in windows(sentence):
                choices, sureness = engine.tag(words[len(best) : len(best) + len(window)])
                best += choices
                confidences += sureness
            indexes += sentence
            bounds.append(len(indexes))
        tags = [profile.tags[choice] for profile, choice in zip(profiles, best, strict=True)]
        lemmas = [profile.lemmas[choice] for profile, choice in zip(profiles, best, strict=True)]
        return Tagging(indexes, tags, lemmas, confidences, bounds)

    def set_annotations(self, doc: Doc, predictions: Tagging) -> None:
        indexes, tags, lemmas, confidences, bounds = predictions
        if self._annotations is None or self._annotations.vocab is not doc.vocab:
            self._annotations = Annotations(doc.vocab, self.tagset)
        self._annotations.set(doc, indexes, tags, lemmas, bounds)
        column = numpy.ones(len(doc), "<f4")
        column[indexes] = confidences
        doc.user_data[CONFIDENCES] = column.tobytes()  # type: ignore[index]
        doc.user_data[_BOUNDS] = packed_bounds(doc)  # type: ignore[index]

    def explain(self, token: Token) -> Explanation:
        """The tags that a token could have had, which rule removed which, and their scores."""
        from .methods import windows

        doc, engine = token.doc, self.engine
        span = token.sent if doc.has_annotation("SENT_START") else doc[:]
        forms = dict(enumerate(map(word_form, span), span.start))
        if not forms[token.i]:
            return Explanation(SPACE_TAG, self.method, 1.0, [])
        sentence = [index for index, form in forms.items() if form]
        indexes = next(window for window in windows(sentence) if token.i in window)
        profiles = doc_profiles(doc, (forms[index] for index in indexes), self.name)
        weighing = engine.weigh(engine.prepare(profiles))
        place = indexes.index(token.i)
        profile = profiles[place]
        tags = [each.tags[best] for each, best in zip(profiles, weighing.best, strict=True)]
        lemmas = [each.lemmas[best] for each, best in zip(profiles, weighing.best, strict=True)]

        def written(tag: str, lemma: str) -> str:
            if self.tagset == "mim-gold-2":
                tags[place], lemmas[place] = tag, lemma
                tag = by_neighbours(tags, lemmas)[place]
            return write_tag(in_tagset(tag, lemma, self.tagset), lemma, self.tagset)

        candidates = [
            Candidate(
                written(tag, lemma),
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
    if stored and (bounds := token.doc.user_data.get(_BOUNDS)):  # type: ignore[call-overload]
        index = former_index(token, bounds)
    else:
        index = token.i if len(stored) == len(token.doc) * _FLOAT.size else None
    return None if index is None else _FLOAT.unpack_from(stored, index * _FLOAT.size)[0]


def score_tags(examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
    examples = list(examples)
    return Scorer.score_token_attr(examples, "tag") | Scorer.score_token_attr(examples, "pos")


Token.set_extension("confidence", getter=token_confidence, force=True)
