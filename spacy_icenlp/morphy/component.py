"""The `icenlp_morphy` component."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain
from operator import attrgetter
from typing import TYPE_CHECKING, Any

from spacy.language import Language
from spacy.tokens import Doc, Token
from spacy.training import Example

from ..common.pipe import StoredPipe
from ..common.words import form_hashes, forms_of, word_form, word_indexes
from .profile import Analysis, Profile

if TYPE_CHECKING:
    from ..lattice import Word
    from .analyzer import Analyzer

# In `doc.user_data`: each distinct form's profile. The key has the shape of an extension's, which
# is what spaCy can copy, and ends in the version of the stored format.
PROFILES = ("._.", "icenlp_profiles_1", None, None)


class Profiles(dict[str, Profile]):
    """A Doc's profiles. Until it is copied or stored, it also has them as the lattice's words."""

    __slots__ = ("hashes", "indexes", "words")

    def __init__(self, hashes: bytes, forms: Sequence[str], words: list[Word]) -> None:
        super().__init__(zip(filter(None, forms), map(attrgetter("profile"), words), strict=True))
        # The words hold as long as the Doc's `form_hashes` are these.
        self.hashes, self.indexes, self.words = hashes, word_indexes(forms), words

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)


@Language.factory("icenlp_morphy", default_config={"lexicon": None}, assigns=["token._.analyses"])
def make_morphy(nlp: Language, name: str, lexicon: str | None) -> Morphy:
    return Morphy(name, user_paths={"lexicon": lexicon}, scorer=score_coverage)


class Morphy(StoredPipe["Analyzer"]):
    """Gives every token its possible analyses."""

    factory = "icenlp_morphy"
    format_version = 2

    def build(self) -> Analyzer:
        from .analyzer import Analyzer
        from .lexicon import read_tables

        user_words = None
        if source := self.user_source("lexicon"):
            from .user import read_lexicon

            user_words = read_lexicon(source)
        lexicon, rare_forms = read_tables(self.lazy_files)
        return Analyzer(lexicon, user_words, rare_forms)

    def analyze(self, word: str) -> list[Analysis]:
        """The analyses of one word, likeliest first."""
        return self.engine.analyze(word)

    def predict(self, doc: Doc) -> Profiles:
        return self.predict_batch([doc])[0]

    def predict_batch(self, docs: Sequence[Doc]) -> list[Profiles]:
        hashes = list(map(form_hashes, docs))
        forms = [forms_of(doc.vocab, own) for doc, own in zip(docs, hashes, strict=True)]
        word_of = self.engine.batch_words(chain.from_iterable(forms)).__getitem__
        return [
            Profiles(keys.tobytes(), own, list(map(word_of, filter(None, own))))
            for keys, own in zip(hashes, forms, strict=True)
        ]

    def set_annotations(self, doc: Doc, predictions: Profiles) -> None:
        doc.user_data[PROFILES] = predictions  # type: ignore[index]


def doc_words(doc: Doc, reader: str) -> tuple[Sequence[int], list[Word]]:
    """The index and the analysed word of each token but whitespace, for the component `reader`."""
    stored, hashes = doc.user_data.get(PROFILES), form_hashes(doc)  # type: ignore[call-overload]
    if isinstance(stored, Profiles) and stored.hashes == hashes.tobytes():
        return stored.indexes, stored.words
    from ..lattice import Word

    forms = forms_of(doc.vocab, hashes)
    distinct = dict.fromkeys(filter(None, forms))
    words = dict(zip(distinct, map(Word, doc_profiles(doc, distinct, reader)), strict=True))
    return word_indexes(forms), [words[form] for form in forms if form]


def doc_profiles(doc: Doc, forms: Iterable[str], reader: str) -> list[Profile]:
    """The profile that `icenlp_morphy` gave each non-empty form, for the component `reader`."""
    stored = doc.user_data.get(PROFILES, {})  # type: ignore[call-overload]
    if stored and not isinstance(next(iter(stored.values())), Profile):
        stored.update({form: _restored(fields) for form, fields in stored.items()})
    try:
        return list(map(stored.__getitem__, filter(None, forms)))
    except KeyError:
        raise ValueError(
            f"{reader} needs each token's analyses: add icenlp_morphy before it, and after "
            "any component that changes tokens or their norms."
        ) from None


def _restored(fields: Sequence[Any]) -> Profile:
    """A profile again, from the plain sequences that serialisation makes of it."""
    word, tags, shares, lemmas, origins, homographs, frequency = fields
    columns = map(tuple, (tags, shares, lemmas, origins, map(tuple, homographs)))
    return Profile._make((word, *columns, frequency))


def token_analyses(token: Token) -> list[Analysis]:
    profiles = token.doc.user_data.get(PROFILES, {})  # type: ignore[call-overload]
    fields = profiles.get(word_form(token))
    return _restored(fields).analyses if fields else []


def score_coverage(examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
    """The share of gold tags that are among the analyses."""
    from ..tagset import read_tag

    found = [
        tag in [analysis.tag for analysis in token_analyses(token)]
        for example in examples
        for token, gold in zip(
            example.predicted, example.get_aligned("TAG", as_string=True), strict=True
        )
        if gold and (tag := read_tag(gold))
    ]
    return {"analysis_coverage": sum(found) / len(found) if found else None}


Token.set_extension("analyses", getter=token_analyses, force=True)
