"""A Doc as the stages see it: sentences of clean word forms, without whitespace tokens."""

from collections.abc import Iterator, Mapping, Sequence

import numpy
from spacy.attrs import NORM, ORTH, SENT_START
from spacy.tokens import Doc, Token

from .cache import make_room
from .spelling import repair_unicode

# Keyed by the hashes of text and norm, which are the same in every vocabulary.
_forms: dict[tuple[int, int], str] = {}
# One stage after another asks for the same Doc's forms.
_latest: tuple[bytes, tuple[str, ...]] = (b"", ())


def word_form(token: Token) -> str:
    """The form to analyse; empty for whitespace and invisible tokens.

    That is `norm_` where it was set, and otherwise the text: spaCy's own norm has no capitals.
    """
    return repair_unicode(token.text if token.norm == token.lex.norm else token.norm_).strip()


def word_forms(doc: Doc) -> list[str]:
    """`word_form` of every token."""
    global _latest
    hashes = doc.to_array([ORTH, NORM])
    fingerprint, latest = hashes.tobytes(), _latest
    if fingerprint == latest[0]:
        return list(latest[1])
    keys = zip(*hashes.T.tolist(), strict=True)
    forms = []
    for index, key in enumerate(keys):
        form = _forms.get(key)
        if form is None:
            make_room(_forms)
            form = _forms[key] = word_form(doc[index])
        forms.append(form)
    _latest = fingerprint, tuple(forms)
    return forms


def set_columns(doc: Doc, columns: Mapping[int, Sequence[int]]) -> None:
    """Set attributes of all tokens at once, which is far quicker than one by one."""
    if len(doc):
        values = numpy.array(list(columns.values()), "uint64").T
        doc.from_array(list(columns), values)  # type: ignore[arg-type]


def sentence_indexes(doc: Doc, forms: Sequence[str]) -> Iterator[list[int]]:
    """For each sentence that has any, the indexes of the tokens whose form is not empty."""
    starts = numpy.flatnonzero(doc.to_array(SENT_START) == 1).tolist()
    for start, end in zip([0, *starts], [*starts, len(doc)], strict=True):
        if indexes := [index for index in range(start, end) if forms[index]]:
            yield indexes
