"""Which of the corpus's corrections are the checker's business, and how its text is read."""

from collections.abc import Iterable, Sequence

from spacy.language import Language
from spacy.tokens import Doc

from ..readers.iceerror import Revision

# The kinds that recall is measured on.
MEASURED = {
    "agreement": "Subject and verb",
    "agreement-concord": "Within a noun phrase",
    "case-prep": "Case after a preposition",
}
# A finding at one of these is right too: proofreaders file the same error under several names.
_OF_INFLECTION = ("agreement", "case-", "inflection", "plural", "n4n")


def measured_kind(revision: Revision) -> str | None:
    return next((kind for kind in MEASURED if kind in revision.kinds), None)


def is_of_inflection(revision: Revision) -> bool:
    return any(part in kind for kind in revision.kinds for part in _OF_INFLECTION)


def overlaps(start: int, end: int, words: range) -> bool:
    return start < words.stop and words.start < end


def annotate(nlp: Language, sentences: Iterable[Sequence[str]]) -> Doc:
    """One Doc of the corpus's own tokens and sentences."""
    words: list[str] = []
    starts: list[bool | int | None] = []
    for sentence in sentences:
        words += sentence
        starts += [index == 0 for index in range(len(sentence))]
    return nlp(Doc(nlp.vocab, words=words, sent_starts=starts))
