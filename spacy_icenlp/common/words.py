"""A Doc as the stages see it: sentences of clean word forms, without whitespace tokens."""

from collections.abc import Iterator, Sequence
from itertools import compress

import numpy
from numpy.typing import ArrayLike
from spacy.attrs import NORM, ORTH, SENT_START
from spacy.tokens import Doc, Token
from spacy.vocab import Vocab

from .cache import look_up_all
from .spelling import repair_unicode

# By the `row_keys` of text and norm.
_forms: dict[int, str] = {}
# One stage after another asks for the same Doc's forms.
_latest: tuple[bytes, tuple[str, ...]] = (b"", ())
_MIXERS = numpy.array([0x9E3779B97F4A7C15**power % 2**64 for power in range(1, 5)], "uint64")


def row_keys(hashes: numpy.ndarray) -> list[int]:
    """One hash for each token's row of up to four. Like those, it holds in every vocabulary."""
    return (hashes @ _MIXERS[: hashes.shape[1]]).tolist()


def word_form(token: Token) -> str:
    """The form to analyse; empty for whitespace and invisible tokens.

    That is `norm_` where it was set, and otherwise the text: spaCy's own norm has no capitals.
    """
    return _form(token.vocab, token.orth, token.norm)


def _form(vocab: Vocab, orth: int, norm: int) -> str:
    is_unset = norm == orth or norm == vocab[orth].norm
    return repair_unicode(vocab.strings[orth if is_unset else norm]).strip()


def word_forms(doc: Doc) -> list[str]:
    """`word_form` of every token."""
    global _latest
    hashes = doc.to_array([ORTH, NORM])
    fingerprint, latest = hashes.tobytes(), _latest
    if fingerprint == latest[0]:
        return list(latest[1])
    keys = row_keys(hashes)
    forms = look_up_all(_forms, keys, lambda index: _form(doc.vocab, *hashes[index].tolist()))
    _latest = fingerprint, tuple(forms)
    return forms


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
