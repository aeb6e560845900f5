"""Sentences with brackets, which the treebanks nearly lack and reference works are full of."""

from collections.abc import Iterable, Iterator
from copy import deepcopy

from .punctuation import attach_punctuation
from .tree import Sentence, Word, numbered

_ASIDES = ("appos", "acl", "acl:relcl", "nmod")


def with_brackets(sentences: Iterable[Sentence]) -> Iterator[Sentence]:
    """A copy of each sentence in which commas set off a noun's modifier, with brackets for them."""
    for sentence in sentences:
        aside = next((word for word in sentence if _is_aside(sentence, word)), None)
        if aside is None:
            continue
        words = deepcopy(sentence)
        for word in words:
            if word.pos == "PUNCT":
                word.attach(None)
        before, inside, after = (
            words[: aside.start],
            words[aside.start + 1 : aside.end + 1],
            words[aside.end + 1 :],
        )
        after = after[1:] if after[0].form == "," else after
        opener, closer = Word("(", "(", "PUNCT"), Word(")", ")", "PUNCT")
        variant = numbered([*before, opener, *inside, closer, *after])
        attach_punctuation(variant)
        yield variant


def _is_aside(sentence: Sentence, word: Word) -> bool:
    if word.relation not in _ASIDES or word.end + 1 == len(sentence):
        return False
    return sentence[word.start].form == "," and sentence[word.end + 1].form in (",", ".")
