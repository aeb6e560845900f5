"""A Doc as the stages see it: sentences of clean word forms, without whitespace tokens."""

from collections.abc import Iterator, Sequence
from itertools import compress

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
    hashes, vocab = doc.to_array([ORTH, NORM]), doc.vocab
    return _forms.by_hashes(hashes, lambda index: _form(vocab, *hashes[index].tolist()))


def set_columns(doc: Doc, attributes: list[int], values: ArrayLike) -> None:
    """Set attributes of all tokens at once, which is far quicker than one by one."""
    if len(doc):
        doc.from_array(attributes, numpy.asarray(values, "uint64"))  # type: ignore[arg-type]


def sentence_indexes(doc: Doc, forms: Sequence[str]) -> Iterator[list[int]]:
    """For each sentence that has any, the indexes of the tokens whose form is not empty."""
    starts = (doc.to_array(SENT_START) == 1).nonzero()[0].tolist()
    for start, end in zip([0, *starts], [*starts, len(doc)], strict=True):
        if indexes := list(compress(range(start, end), forms[start:end])):
            yield indexes
