"""Variants of corpus sentences, made by program, that teach what news and old prose seldom show."""

from collections.abc import Iterator
from itertools import pairwise
from random import Random

from ..corpus import Sentence, Text, Word
from . import sentences
from .clauses import clauses, has, headings, infinitives

_ONE_IN_CAPITALS = 15
_ONE_IN_LOWER_CASE = 15
# Shares of the made sentences.
_TYPED_IN_LOWER_CASE = 0.12
_WITHOUT_STOP = 0.08


def variants(text: Text) -> Text:
    """The same text always gives the same variants."""
    random = Random(text.name)
    made = [_as_typed(words, random) for words in _rewritten(text, random) if words]
    for words in text.sentences[::_ONE_IN_CAPITALS]:
        made.append([word._replace(form=word.form.upper()) for word in words])
    for words in text.sentences[1::_ONE_IN_LOWER_CASE]:
        made.append([word._replace(form=word.form.lower()) for word in words])
    return text._replace(sentences=made)


def _rewritten(text: Text, random: Random) -> Iterator[Sentence | None]:
    found = [clause for words in text.sentences for clause in clauses(words)]
    for clause in found:
        yield random.choice((sentences.statement, sentences.question))(clause, random)
    for first, second in list(pairwise(found))[::2]:
        yield sentences.two_statements(first, second, random)
    for words in text.sentences:
        yield from ([*heading, sentences.STOP] for heading in headings(words))
    predicates = [predicate for words in text.sentences for predicate in infinitives(words)]
    for one, other in list(pairwise(predicates))[::2]:
        yield sentences.command(one, other if random.random() < 0.4 else None, random)


def _as_typed(words: Sentence, random: Random) -> Sentence:
    """With a capital at its start and a stop at its end, or now and then without."""
    words = list(map(_uncapitalised, words))
    if random.random() < _WITHOUT_STOP and words[-1].form == ".":
        words = words[:-1]
    if random.random() < _TYPED_IN_LOWER_CASE:
        return [word._replace(form=word.form.lower()) for word in words]
    first = words[0]
    return [first._replace(form=first.form[0].upper() + first.form[1:]), *words[1:]]


def _uncapitalised(word: Word) -> Word:
    keeps_capital = has(word, "noun") or word.tag in ("e", "as", "ta", "kt")
    return word if keeps_capital else word._replace(form=word.form.lower())
