"""`icenlp_parser`: phrases, syntactic functions and noun chunks."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from spacy.attrs import LEMMA, NORM, ORTH, TAG
from spacy.language import Language
from spacy.scorer import PRFScore
from spacy.tokens import Doc, Span
from spacy.training import Example

from ..common.errors import InputError
from ..common.pipe import StoredPipe
from ..common.words import sentence_indexes, word_forms
from .labels import FUNCTIONS_KEY, PHRASES_KEY
from .spans import attach, noun_chunks, set_spans

if TYPE_CHECKING:
    from .engine import Parser, Word

FRAMES_FILE = "frames.json"
USER_FILES = ("grammar", "extra_grammar", "multiwords", "extra_multiwords")


def score_spans(examples: Iterable[Example], keys: Iterable[str]) -> dict[str, Any]:
    """Labelled bracket scores for some span groups. A function's label includes its arrow."""
    scores = {key: PRFScore() for key in keys}
    for example in examples:
        for key, score in scores.items():
            if key in example.reference.spans:
                predicted = example.predicted.spans.get(key, ())
                score.score_set(_brackets(predicted), _brackets(example.reference.spans[key]))
    return {
        f"{key}_{measure}": value if len(score) else None
        for key, score in scores.items()
        for measure, value in score.to_dict().items()
    }


def _brackets(spans: Iterable[Span]) -> set[tuple[str, int, int]]:
    return {(span.id_ or span.label_, span.start_char, span.end_char) for span in spans}


def score_parser(examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
    return score_spans(examples, (PHRASES_KEY, FUNCTIONS_KEY))


def require_tags(doc: Doc, forms: list[str], name: str) -> None:
    if any(forms) and not doc.has_annotation("TAG"):
        raise ValueError(
            f"{name} needs tags, and this Doc has none. Run the tagger (icenlp_tagger) first, "
            "or give the tags yourself with Doc(vocab, words=…, tags=…)."
        )


class IceParser(StoredPipe["Parser"]):
    factory = "icenlp_parser"

    def build(self) -> "Parser":
        from .engine import Parser
        from .grammar import read_cascade

        rules = read_cascade(*map(self.user_source, USER_FILES))
        return Parser(rules, json.loads(self.files[FRAMES_FILE])["verbs"])

    def check_examples(self) -> list[InputError]:
        """Run every rule's examples, and return an error for each that comes out otherwise."""
        from .examples import failing_examples

        return list(failing_examples(self.engine, self.engine.rules))

    def predict(self, doc: Doc) -> list[int]:
        forms = word_forms(doc)
        require_tags(doc, forms, self.name)
        parser, strings = self.engine, doc.vocab.strings
        hashes = doc.to_array([ORTH, NORM, TAG, LEMMA])

        def prepare(index: int) -> "Word":
            _, _, tag, lemma = hashes[index].tolist()
            return parser.word(forms[index], strings[tag], strings[lemma])

        words = parser.known_words.by_hashes(hashes, prepare)
        return parser.parse(words, sentence_indexes(doc, forms))

    def set_annotations(self, doc: Doc, predictions: list[int]) -> None:
        # A sourced component, or one in a worker process, was not made by the factory.
        if doc.vocab.get_noun_chunks is not noun_chunks or not Span.has_extension("verb"):
            attach(doc.vocab)
        doc.noun_chunks_iterator = noun_chunks  # type: ignore[attr-defined]
        set_spans(doc, self.engine.labels, predictions)


@Language.factory(
    IceParser.factory,
    default_config=dict.fromkeys(USER_FILES),
    requires=["token.tag"],
    assigns=["doc.spans"],
    default_score_weights={"phrases_f": 0.5, "functions_f": 0.5},
)
def make_parser(
    nlp: Language,
    name: str,
    grammar: str | Path | None,
    extra_grammar: str | Path | None,
    multiwords: str | Path | None,
    extra_multiwords: str | Path | None,
) -> IceParser:
    attach(nlp.vocab)
    paths = zip(USER_FILES, (grammar, extra_grammar, multiwords, extra_multiwords), strict=True)
    return IceParser(name, user_paths=dict(paths), scorer=score_parser)
