"""`icenlp_parser`: phrases, syntactic functions and noun chunks."""

import json
from array import array
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import product, starmap
from pathlib import Path
from typing import TYPE_CHECKING, Any

from spacy.attrs import SPACY
from spacy.language import Language
from spacy.scorer import PRFScore
from spacy.tokens import Doc, Span
from spacy.training import Example

from ..common.errors import InputError
from ..common.pipe import StoredPipe
from ..common.words import sentence_indexes, word_forms
from ..tagset.glossary import FUNCTIONS, PHRASES
from ..tokenizer.passage import EMPHASIS
from .groups import set_spans
from .labels import FUNCTIONS_KEY, PHRASES_KEY
from .spans import attach, current_spans, full_label, noun_chunks

if TYPE_CHECKING:
    from .engine import Parser, Word

FRAMES_FILE = "frames.json"
USER_FILES = ("grammar", "extra_grammar", "multiwords", "extra_multiwords")


def score_spans(examples: Iterable[Example], keys: Iterable[str]) -> dict[str, Any]:
    """Labelled bracket scores for some span groups. A function's label includes its arrow."""
    examples = list(examples)
    scores: dict[str, Any] = {}
    for key in keys:
        found = _bracket_scores(examples, [key])
        scores |= {f"{key}_{measure}": found[measure] for measure in "prf"}
        # The names that `spacy evaluate --spans-key` looks for.
        scores |= {f"spans_{key}_{measure}": value for measure, value in found.items()}
    return scores


def _bracket_scores(examples: Iterable[Example], keys: Sequence[str]) -> dict[str, Any]:
    by_label: dict[str, PRFScore] = defaultdict(PRFScore)
    for example, key in product(examples, keys):
        if key in example.reference.spans:
            found, gold = _brackets(example.predicted, key), _brackets(example.reference, key)
            for label in found.keys() | gold.keys():
                by_label[label].score_set(found[label], gold[label])
    if not by_label:
        return dict.fromkeys(("p", "r", "f", "per_type"))
    per_type = {label: by_label[label].to_dict() for label in sorted(by_label)}
    return {**sum(by_label.values(), PRFScore()).to_dict(), "per_type": per_type}


def _brackets(doc: Doc, key: str) -> dict[str, set[tuple[int, int]]]:
    brackets = defaultdict(set)
    for span in current_spans(doc, key):
        brackets[full_label(span)].add((span.start_char, span.end_char))
    return brackets


def score_parser(examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
    examples, keys = list(examples), (PHRASES_KEY, FUNCTIONS_KEY)
    scores = score_spans(examples, keys)
    # `spacy evaluate` prints only `sc` unless told otherwise. A span categoriser has first claim.
    if not any("sc" in doc.spans for e in examples for doc in (e.predicted, e.reference)):
        both = _bracket_scores(examples, keys)
        if both["per_type"]:
            scores |= {f"spans_sc_{measure}": value for measure, value in both.items()}
    return scores


def require_tags(doc: Doc, forms: list[str], name: str) -> None:
    if any(forms) and not doc.has_annotation("TAG"):
        raise ValueError(
            f"{name} needs tags, and this Doc has none. Run the tagger (icenlp_tagger) first, "
            "or give the tags yourself with Doc(vocab, words=…, tags=…)."
        )


def require_phrases(doc: Doc, forms: list[str], name: str) -> None:
    if any(forms) and PHRASES_KEY not in doc.spans:
        raise ValueError(
            f"{name} needs phrases, and this Doc has none. Run the parser (icenlp_parser) first."
        )


def prepared_words(parser: "Parser", doc: Doc, forms: Sequence[str]) -> list["Word"]:
    """Every token as the cascade reads it."""
    return parser.doc_words(doc, list(forms))


def _without_emphasis(doc: Doc, forms: list[str]) -> list[str]:
    """The forms, with none for a Markdown mark that clings to a word: it parts no phrase."""
    if EMPHASIS.isdisjoint(forms):
        return forms
    spaces = [True, *doc.to_array(SPACY).tolist()]
    return [
        "" if form in EMPHASIS and not (spaces[at] and spaces[at + 1]) else form
        for at, form in enumerate(forms)
    ]


class IceParser(StoredPipe["Parser"]):
    factory = "icenlp_parser"

    def build(self) -> "Parser":
        from .engine import Parser
        from .grammar import cascade_tables

        tables = cascade_tables(*map(self.user_source, USER_FILES))
        return Parser(tables, json.loads(self.files[FRAMES_FILE])["verbs"])

    @property
    def labels(self) -> tuple[str, ...]:
        """The names of the phrases and functions."""
        # spaCy asks while it loads, before a saved pipeline's copies of users' files are read.
        with suppress(InputError):
            if any(map(self.user_source, ("grammar", "extra_grammar"))):
                shown = PHRASES_KEY, FUNCTIONS_KEY
                return tuple(sorted({name for name, _, key in self.engine.labels if key in shown}))
        return tuple(sorted(PHRASES | FUNCTIONS))

    def check_examples(self) -> list[InputError]:
        """Run every rule's examples, and return an error for each that comes out otherwise."""
        from .examples import failing_examples
        from .grammar import read_cascade

        rules = read_cascade(*map(self.user_source, USER_FILES))
        return list(failing_examples(self.engine, rules))

    def predict(self, doc: Doc) -> "array[int]":
        return self.engine.parse(*self._read(doc))

    def predict_batch(self, docs: Sequence[Doc]) -> list["array[int]"]:
        # A step at a time for all, so that its tables stay in the processor's cache.
        return list(starmap(self.engine.parse, list(map(self._read, docs))))

    def _read(self, doc: Doc) -> tuple[list["Word"], Iterable[list[int]]]:
        forms = word_forms(doc)
        require_tags(doc, forms, self.name)
        words = prepared_words(self.engine, doc, forms)
        return words, sentence_indexes(doc, _without_emphasis(doc, forms))

    def set_annotations(self, doc: Doc, predictions: "array[int]") -> None:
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
