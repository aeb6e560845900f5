"""A Doc as the stages see it: sentences of clean word forms, without whitespace tokens."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import compress, pairwise

import numpy
from numpy.typing import ArrayLike
from spacy.attrs import NORM, ORTH, SENT_START
from spacy.tokens import Doc, Token
from spacy.vocab import Vocab

from .hashcache import HashCache
from .hyphenation import plain_word

_forms: "HashCache[str]" = HashCache()


def word_form(token: Token) -> str:
    """The form to analyse; empty for whitespace and invisible tokens.

    That is `norm_` where it was set, and otherwise the text: spaCy's own norm has no capitals.
    """
    return _form(token.vocab, token.orth, token.norm)


def _form(vocab: Vocab, orth: int, norm: int) -> str:
    is_unset = norm == orth or norm == vocab[orth].norm
    return plain_word(vocab.strings[orth if is_unset else norm])


def word_forms(doc: Doc) -> list[str]:
    """`word_form` of every token."""
    return forms_of(doc.vocab, form_hashes(doc))


def form_hashes(doc: Doc) -> numpy.ndarray:
    """All that the forms depend on."""
    return doc.to_array([ORTH, NORM])


def forms_of(vocab: Vocab, hashes: numpy.ndarray) -> list[str]:
    return _forms.by_hashes(hashes, lambda at: _form(vocab, hashes.item(at, 0), hashes.item(at, 1)))


def set_columns(doc: Doc, attributes: list[int], values: ArrayLike) -> None:
    """Set attributes of all tokens at once, which is far quicker than one by one."""
    if len(doc):
        doc.from_array(attributes, numpy.asarray(values, "uint64"))  # type: ignore[arg-type]


def word_indexes(forms: Sequence[str]) -> Sequence[int]:
    """The indexes of the tokens whose form is not empty."""
    return range(len(forms)) if all(forms) else list(compress(range(len(forms)), forms))


def sentence_bounds(doc: Doc, indexes: Sequence[int]) -> list[int]:
    """Where in `indexes` each sentence that has any of them starts, and where the last ends."""
    starts = (doc.to_array(SENT_START) == 1).nonzero()[0].tolist()
    if len(indexes) < len(doc):
        starts = [bisect_left(indexes, start) for start in starts]
    return list(dict.fromkeys([0, *starts, len(indexes)]))


def sentence_indexes(doc: Doc, forms: Sequence[str]) -> Iterator[list[int]]:
    """For each sentence that has any, the indexes of the tokens whose form is not empty."""
    indexes = word_indexes(forms)
    for start, end in pairwise(sentence_bounds(doc, indexes)):
        yield list(indexes[start:end])
