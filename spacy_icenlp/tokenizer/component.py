"""The tokenizer `icenlp.Tokenizer.v1` and the factory `icenlp_sentencizer`."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, Self

import numpy
import srsly
from spacy.attrs import IDX, LENGTH, NORM, ORTH, SENT_START, SPACY, intify_attrs
from spacy.language import Language
from spacy.pipeline.sentencizer import senter_score  # type: ignore[import-not-found]
from spacy.tokenizer import Tokenizer  # type: ignore[import-not-found]
from spacy.tokens import Doc
from spacy.util import registry
from spacy.vocab import Vocab

from ..common.errors import InputError
from ..common.hyphenation import LINE_DIVISION, is_divided, plain_word
from ..common.norms import GIVEN, set_origin
from ..common.packing import read_msgpack
from ..common.pipe import StoredPipe
from ..common.words import fill_sentence_starts, word_forms
from .abbreviations import abbreviation_table, check_abbreviations
from .attributes import add_icelandic_attributes
from .divisions import find_divisions
from .joins import Join, find_joins
from .passage import LINE_BREAK, Passage, paragraphs
from .sentences import sentence_starts
from .stops import StopRules

FORMAT_VERSION = 1

# Stretches of text whose tokens spaCy remembers. It takes no more once it has this many.
_CACHE_SIZE = 100_000
# The attributes of spaCy's tokenizer that hold a pattern, and the pattern's method that each holds.
_PATTERN_METHODS = {
    "prefix_search": "search",
    "suffix_search": "search",
    "infix_finditer": "finditer",
    "token_match": "match",
    "url_match": "match",
}


def _shipped_patterns() -> dict[str, str | None]:
    from . import affixes

    patterns = (affixes.PREFIX, affixes.SUFFIX, affixes.INFIX, affixes.TOKEN_MATCH, None)
    return dict(zip(_PATTERN_METHODS, patterns, strict=True))


def _compile(attribute: str, pattern: str | None) -> Any:
    return None if pattern is None else getattr(re.compile(pattern), _PATTERN_METHODS[attribute])


def _paragraphs(doc: Doc) -> Iterator[Passage]:
    forms = word_forms(doc)
    blanks = {at: doc[at].text for at, form in enumerate(forms) if not form} if "" in forms else {}
    return paragraphs(forms, doc.to_array(SPACY).tolist(), blanks)


def _divided_words(doc: Doc) -> dict[int, list[int]]:
    """For each token that a line end divides, how many characters it has in each line."""
    lengths = zip(doc.to_array(LENGTH).tolist(), map(len, word_forms(doc)), strict=True)
    texts = {at: doc[at].text for at, (text, form) in enumerate(lengths) if text > form > 0}
    return {
        at: [len(part.strip()) for part in text.splitlines() if part.strip()]
        for at, text in texts.items()
        if is_divided(text)
    }


def _find_divisions(doc: Doc, text: str) -> list[Join]:
    # Most texts are one line, and that is far quicker to find out.
    if text.isprintable() or not LINE_DIVISION.search(text):
        return []
    return find_divisions(text, doc.to_array(IDX).tolist())


def _pieces_with_norms(rules: dict[str, Any], vocab: Vocab) -> dict[int, list[tuple[str, int]]]:
    """For each token that special cases give a norm: those cases, and its offset in each."""
    found = defaultdict(list)
    for case, pieces in rules.items():
        offset = 0
        for piece in map(intify_attrs, pieces):
            orth = vocab.strings.as_string(piece[ORTH])
            if NORM in piece:
                found[vocab.strings[orth]].append((case, offset))
            offset += len(orth)
    return found


class IcelandicTokenizer(Tokenizer):
    """spaCy's tokenizer, followed by passes that join divided words and give words their stops.

    Abbreviations are not spaCy's special cases: those know no context, and the first that a text
    holds keeps the rest of that text out of the cache.
    """

    def __init__(self, vocab: Vocab, abbreviations: Iterable[str] = ()) -> None:
        from .lexemes import faster_getters

        vocab.lex_attr_getters = faster_getters(vocab.lex_attr_getters)  # type: ignore[attr-defined]
        add_icelandic_attributes(vocab)
        patterns = {name: _compile(name, pattern) for name, pattern in _shipped_patterns().items()}
        super().__init__(vocab, rules={}, max_cache_size=_CACHE_SIZE, **patterns)
        self.abbreviations = check_abbreviations(abbreviations)
        self._stop_rules = StopRules(abbreviation_table(self.abbreviations))
        # The special cases as last seen, and their pieces. One value, since threads share it.
        self._normed: tuple[dict[str, Any], dict[int, list[tuple[str, int]]]] = {}, {}

    def __call__(self, text: str) -> Doc:
        doc = self._split(text)
        if divisions := _find_divisions(doc, text):
            doc = self._join(doc, divisions)
        if "." in text and (joins := self._find_joins(doc)):
            doc = self._join(doc, joins)
        if divisions:
            for index in _divided_words(doc):
                doc[index].norm_ = plain_word(doc[index].text)
        if self.rules:
            self._mark_given_norms(doc, text)
        return doc

    def _mark_given_norms(self, doc: Doc, text: str) -> None:
        """A Doc cannot show that a norm was set if it is the text, or the text in lower case."""
        rules, pieces = self._normed
        if rules != self.rules:
            rules = dict(self.rules)
            pieces = _pieces_with_norms(rules, self.vocab)
            self._normed = rules, pieces
        for index, orth in enumerate(doc.to_array(ORTH).tolist()):
            for case, offset in pieces.get(orth, ()):
                start = doc[index].idx - offset
                if start >= 0 and text.startswith(case, start):
                    set_origin(doc[index], GIVEN)

    def explain(self, text: str) -> list[tuple[str, str]]:
        """Each token but white space, with the pattern or the rule of context that made it."""
        doc = self._split(text)
        pieces = iter(super().explain(text))
        explained = [None if token.is_space else next(pieces) for token in doc]
        for find in (lambda doc: _find_divisions(doc, text), self._find_joins):
            if joins := find(doc):
                for start, end, rule in reversed(joins):
                    explained[start:end] = [(rule.upper().replace(" ", "_"), doc[start:end].text)]
                doc = self._join(doc, joins)
        return [piece for piece in explained if piece]

    def _split(self, text: str) -> Doc:
        try:
            return super().__call__(text)
        except UnicodeEncodeError:
            at = re.search("[\ud800-\udfff]", text).start()  # type: ignore[union-attr]
            cause = (
                f"character {at + 1} is U+{ord(text[at]):04X}, half of a surrogate pair; "
                "the text was decoded with the wrong encoding or cut in the middle of a character"
            )
            raise InputError("text", text.count("\n", 0, at) + 1, cause) from None

    def _find_joins(self, doc: Doc) -> list[Join]:
        return [
            Join(passage.indexes[start], passage.indexes[end - 1] + 1, rule)
            for passage in _paragraphs(doc)
            for start, end, rule in find_joins(passage, self._stop_rules)
        ]

    def _join(self, doc: Doc, joins: list[Join]) -> Doc:
        # A new Doc is several times faster than the retokenizer.
        rows: Any = doc.to_array([ORTH, SPACY, NORM])
        keep = numpy.ones(len(doc), dtype=bool)
        strings = self.vocab.strings
        for start, end, _ in joins:
            pieces = [strings[orth] + " " * space for orth, space, _ in rows[start:end].tolist()]
            lexeme = self.vocab["".join(pieces).removesuffix(" ")]
            rows[end - 1, 0], rows[end - 1, 2] = lexeme.orth, lexeme.norm
            keep[start : end - 1] = False
        rows = rows[keep]
        joined = Doc(self.vocab, words=rows[:, 0].tolist(), spaces=rows[:, 1].tolist())
        # Only special cases give a token a norm of its own.
        return joined.from_array([NORM], rows[:, 2]) if self.rules else joined

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        """Save what was changed through spaCy's interface. `abbreviations` is in the config."""
        patterns = {}
        for name, shipped in _shipped_patterns().items():
            method = getattr(self, name)
            pattern = None if method is None else method.__self__.pattern
            if pattern != shipped:
                patterns[name] = pattern
        rules = dict(sorted(self.rules.items()))
        return srsly.msgpack_dumps({"format": FORMAT_VERSION, "patterns": patterns, "rules": rules})

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> Self:
        try:
            saved = read_msgpack(data)
            version = saved["format"]
        except (ValueError, KeyError, TypeError):
            cause = "is damaged, or was not saved by icenlp.Tokenizer.v1"
            raise InputError("tokenizer", None, cause) from None
        if version > FORMAT_VERSION:
            cause = f"saved in format {version}; upgrade spacy_icenlp to open it"
            raise InputError("tokenizer", None, cause)
        self.rules = {}
        for name, pattern in (_shipped_patterns() | saved["patterns"]).items():
            setattr(self, name, _compile(name, pattern))
        self.rules = saved["rules"]
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.vocab, self.abbreviations), self.to_bytes()

    def __setstate__(self, state: bytes) -> None:
        self.from_bytes(state)


@registry.tokenizers("icenlp.Tokenizer.v1")
def create_tokenizer(abbreviations: Sequence[str] = ()) -> Callable[[Language], Tokenizer]:
    checked = check_abbreviations(abbreviations)

    def make_tokenizer(nlp: Language) -> Tokenizer:
        return IcelandicTokenizer(nlp.vocab, checked)

    return make_tokenizer


class Sentencizer(StoredPipe[StopRules]):
    """Decides, for each token that has no `is_sent_start` yet, whether it starts a sentence."""

    factory = "icenlp_sentencizer"
    has_trained_data = False

    def __init__(self, name: str, abbreviations: Iterable[str] = ()) -> None:
        super().__init__(name, scorer=senter_score)
        self._abbreviations = tuple(abbreviations)

    def build(self) -> StopRules:
        return StopRules(abbreviation_table(self._abbreviations))

    def predict(self, doc: Doc) -> list[int]:
        """The indexes of the tokens that start a sentence, after the first."""
        if doc.has_annotation(SENT_START, require_complete=True):
            return []
        passages = list(_paragraphs(doc))
        has_lines = any(LINE_BREAK in passage.gaps for passage in passages)
        divided = _divided_words(doc) if has_lines else {}
        starts = [
            passage.indexes[at]
            for passage in passages
            for at in sorted(sentence_starts(passage, self.engine, divided))
        ]
        # White space that opens the Doc belongs to the first sentence.
        return starts[1:]

    def set_annotations(self, doc: Doc, predictions: list[int]) -> None:
        fill_sentence_starts(doc, [0, *predictions])


@Language.factory(
    "icenlp_sentencizer",
    assigns=["token.is_sent_start", "doc.sents"],
    default_score_weights={"sents_f": 1.0, "sents_p": 0.0, "sents_r": 0.0},
)
def make_sentencizer(nlp: Language, name: str) -> Sentencizer:
    return Sentencizer(name, getattr(nlp.tokenizer, "abbreviations", ()))
