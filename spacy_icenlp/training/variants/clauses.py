"""Finds, by their tags alone, the parts of a sentence that can stand on their own."""

from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from ...tagset import features
from ..corpus import Sentence, Word

_COORDINATORS = ("og", "en", "eða")
_SUBORDINATORS = ("sem", "ef", "þegar", "að", "áður", "meðan", "þótt", "hvort")
_LONGEST = 14


class Predicate(NamedTuple):
    """A verb and the rest of its clause."""

    verb: Word
    rest: Sentence
    # The subordinate clause that follows, if any.
    tail: Sentence


class Clause(NamedTuple):
    # What stands before the verb when the subject does not.
    front: Sentence
    subject: Sentence
    predicate: Predicate


def has(word: Word, *names: str) -> bool:
    return set(names) <= set(features(word.tag))


def is_coordinator(word: Word) -> bool:
    return word.tag == "c" and word.form.lower() in _COORDINATORS


def clauses(words: Sentence) -> Iterator[Clause]:
    """The indicative clauses that have a person for their subject, next to the verb."""
    for index, verb in enumerate(words):
        if not has(verb, "indicative") or verb.alternatives:
            continue
        start = index
        while start and _is_person(words[start - 1]):
            start -= 1
        before = words[start - 1].tag if start else "c"
        if start < index and (before == "c" or before[0] == "p"):
            front, subject, after = [], words[start:index], index + 1
        elif _is_fronted(words[:index]) and any(map(_is_person, words[index + 1 : index + 2])):
            after = index + 1
            while after < len(words) and _is_person(words[after]):
                after += 1
            front, subject = words[:index], words[index + 1 : after]
        else:
            continue
        is_one_phrase = has(subject[0], "proper") == has(subject[-1], "proper")
        if is_one_phrase and (predicate := _predicate(verb, words[after:])):
            yield Clause(front, subject, predicate)


def infinitives(words: Sentence) -> Iterator[Predicate]:
    for index, verb in enumerate(words):
        if verb.tag in ("sng", "snm") and (predicate := _predicate(verb, words[index + 1 :])):
            yield predicate


def headings(words: Sentence) -> Iterator[Sentence]:
    """Phrases with no verb, such as "húsið til sölu" and "opið alla daga"."""
    for index, word in enumerate(words):
        if word.tag in ("nheng", "nheog"):
            # These are the words that are spelled like a plural command.
            head = word._replace(tag="nheng", alternatives=())
            after = words[index + 1 :]
            has_copula = any(one.lemma == "vera" for one in after[:1])
            rest = list(takewhile(_is_verbless, after[has_copula:]))
            if 1 < len(rest) <= _LONGEST and (has_copula or has(rest[0], "prep")):
                yield [head, *rest]
        elif word.tag == "lhensf" and word.form.endswith("ð"):
            rest = list(takewhile(_is_verbless, words[index + 1 :]))
            if 1 < len(rest) <= _LONGEST:
                yield [word, *rest]


def _is_verbless(word: Word) -> bool:
    return not (_ends_clause(word) or has(word, "verb") or word.tag == "cn")


def _is_person(word: Word) -> bool:
    is_pronoun = has(word, "personal", "nom") and word.form.lower() != "það"
    return is_pronoun or word.tag in ("nken-s", "nven-s")


def _is_fronted(words: Sequence[Word]) -> bool:
    return 0 < len(words) <= 4 and words[0].tag[0] == "a" and not any(map(_ends_clause, words))


def _ends_clause(word: Word) -> bool:
    return word.tag in ("c", "ct") or word.tag[0] == "p" or has(word, "finite")


def _predicate(verb: Word, words: Sentence) -> Predicate | None:
    """Runs on over "og" as long as no new subject follows."""
    end = 0
    while end < len(words):
        if is_coordinator(words[end]) and (length := _conjunct(verb, words[end + 1 :])):
            end += 1 + length
        elif _ends_clause(words[end]):
            break
        else:
            end += 1
    rest, tail = words[:end], words[end:]
    if not rest or end > _LONGEST or tail and has(tail[0], "finite"):
        return None
    if tail and tail[0].tag != "pl" and (rest[-1].tag == "cn" or has(rest[-1], "prep")):
        return None
    stop = next((place for place, word in enumerate(tail) if word.tag[0] == "p"), len(tail))
    is_subordinate = 2 < stop <= _LONGEST and tail[0].form in _SUBORDINATORS
    if tail and tail[0].form == "að" and not is_subordinate:
        return None
    return Predicate(verb, rest, tail[:stop] if is_subordinate else [])


def _conjunct(verb: Word, words: Sentence) -> int:
    """The length of a conjunct that shares the verb's subject; 0 for a clause with its own."""
    is_verbal = bool(words) and has(verb, "finite") and has(words[0], "indicative")
    end = int(is_verbal)
    while end < len(words) and not _ends_clause(words[end]):
        end += 1
    if end < len(words) and has(words[end], "finite"):
        return 0
    if is_verbal:
        has_subject = any(has(word, "nom") and word.tag[0] in "nf" for word in words[:end])
        is_impersonal = end > 1 and (has(words[1], "personal") or has(words[1], "pastpart"))
        is_impersonal &= words[0].lemma in ("vera", "verða", "þykja", "finna")
        if has_subject or is_impersonal or words[0].tag[4] != verb.tag[4]:
            return 0
    return end
