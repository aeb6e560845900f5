"""Rewrites clauses as statements in other persons, as questions and as commands."""

from collections.abc import Iterator, Sequence
from random import Random

from ..corpus import Sentence, Word
from .clauses import Clause, Predicate, has, is_coordinator
from .forms import conjugate, follow_subject, pronoun

STOP, _QUESTION_MARK, _EXCLAMATION_MARK = (Word(mark, "pl", mark) for mark in ".?!")
_COMMA, _AND, _NOT = Word(",", "pk", ","), Word("og", "c", "og"), Word("ekki", "aa", "ekki")
_ADVERBS = [Word(form, "aa", form) for form in ("svo", "síðan", "nú", "bara", "endilega", "aldrei")]
_ASKING_ADVERBS = [
    *([Word(form, "aa", form)] for form in ("hvenær", "hvar", "hvernig")),
    [Word("af", "aþ", "af"), Word("hverju", "fsheþ", "hver")],
    [Word("hvers", "fshee", "hver"), Word("vegna", "ae", "vegna")],
]
_WHO = {"n": "hver", "o": "hvern", "þ": "hverjum", "e": "hvers"}
_WHAT = {"n": "hvað", "o": "hvað", "þ": "hverju", "e": "hvers"}
# Nobody is told to do these.
_NO_COMMAND = frozenset(
    {"eiga", "geta", "hljóta", "kunna", "mega", "verða", "vilja", "þurfa", "þykja", "ætla"}
)


def statement(clause: Clause, random: Random) -> Sentence | None:
    """In the first or second person; messages and diaries often leave "ég" out."""
    person = random.choice("1112") + clause.predicate.verb.tag[4]
    words = _in_person(clause.predicate, person, random)
    if words is None:
        return None
    if clause.front:
        return [*clause.front, *_inverted(words, person, random), STOP]
    is_dropped = person[0] == "1" and random.random() < 0.15
    return [*words, STOP] if is_dropped else [pronoun(person), *words, STOP]


def two_statements(first: Clause, second: Clause, random: Random) -> Sentence | None:
    """Two predicates of one subject, which is in any person."""
    number = first.predicate.verb.tag[4]
    person = random.choice("1123") + number
    if second.predicate.verb.tag[4:] != first.predicate.verb.tag[4:]:
        return None
    if person[0] == "3" and {first.predicate.verb.tag[3], second.predicate.verb.tag[3]} != {"3"}:
        return None
    parts = [
        _in_person(each.predicate._replace(tail=[]), person, random) for each in (first, second)
    ]
    if parts[0] is None or parts[1] is None:
        return None
    subject = first.subject if person[0] == "3" else [pronoun(person)]
    joint = random.choice([[_AND], [_AND], [_AND], [Word("en", "c", "en")], [_COMMA]])
    return [*subject, *parts[0], *joint, *parts[1], STOP]


def question(clause: Clause, random: Random) -> Sentence | None:
    own = clause.predicate.verb.tag[3:5]
    person = random.choice(("2", "2", "2", "1", own[0])) + own[1]
    words = _in_person(clause.predicate, person, random)
    if words is None:
        return None
    asked: Sentence = []
    kind = random.random()
    if kind < 0.1 and person == "3e":
        return [Word("hver", "fsken", "hver"), *words, _QUESTION_MARK]
    if kind < 0.55 and (split := _ask_for_phrase(words, random)):
        asked, words = split
    elif kind < 0.3:
        asked = random.choice(_ASKING_ADVERBS)
    if person[0] == "3":
        return [*asked, words[0], *clause.subject, *words[1:], _QUESTION_MARK]
    return [*asked, *_inverted(words, person, random), _QUESTION_MARK]


def command(first: Predicate, second: Predicate | None, random: Random) -> Sentence | None:
    """One imperative or two, as in a recipe."""
    person = random.choice(("2e", "2e", "2f"))
    parts = [_imperative(each, person, random) for each in (first, second) if each]
    if parts[0] is None:
        return None
    words = parts[0]
    if parts[-1] and parts[-1] is not words:
        words += [random.choice((_AND, _AND, _COMMA)), *parts[-1]]
    return [*words, _EXCLAMATION_MARK if random.random() < 0.15 else STOP]


def _imperative(predicate: Predicate, person: str, random: Random) -> Sentence | None:
    if predicate.verb.lemma in _NO_COMMAND:
        return None
    if any(has(word, "supine") or has(word, "pastpart") for word in predicate.rest):
        return None
    if person == "2f" and any(has(word, "nom", "sg") for word in predicate.rest):
        return None
    words: Sentence = []
    for word in (predicate.verb, *predicate.rest):
        is_commanded = not words or is_coordinator(words[-1]) and word.tag[:2] == "sn"
        if is_commanded and not any(each.tag[:2] == "sn" for each in words):
            verb = conjugate(word, f"sb{word.tag[2]}{person}n", attached=person == "2e")
            if verb is None:
                return None
            words.append(verb)
        else:
            words.append(follow_subject(word, "3e", person))
    if random.random() < 0.1 and words[1].tag[:2] not in ("aa", "fp"):
        words.insert(1, random.choice([_NOT, *_ADVERBS]))
    return words + predicate.tail if random.random() < 0.5 else words


def _in_person(predicate: Predicate, person: str, random: Random) -> Sentence | None:
    """The predicate's words, for a subject of that person and of the same number."""
    own = predicate.verb.tag[3:5]
    words = [predicate.verb, *predicate.rest]
    if person[0] != "3":
        changed = [
            conjugate(word, word.tag[:3] + person + word.tag[5])
            if has(word, "finite")
            else follow_subject(word, own, person)
            for word in words
        ]
        words = [word for word in changed if word]
        if len(words) < len(changed):
            return None
    # "Að" brings the object, which the verb cannot do without.
    keeps_tail = predicate.tail and (predicate.tail[0].form == "að" or random.random() < 0.4)
    return words + predicate.tail if keeps_tail else words


def _inverted(words: Sentence, person: str, random: Random) -> Sentence:
    verb, *rest = words
    if person == "2e" and random.random() < 0.7 and (joined := conjugate(verb, verb.tag, True)):
        return [joined, *rest]
    return [verb, pronoun(person), *rest]


def _ask_for_phrase(words: Sentence, random: Random) -> tuple[Sentence, Sentence] | None:
    """An interrogative for one object, with its preposition, and the clause without them."""
    spans = list(_objects(words))
    if not spans:
        return None
    start, end = random.choice(spans)
    head = words[end - 1]
    gender, number, case = list(head.tag[2:5] if head.tag[0] == "f" else head.tag[1:4])
    if has(head, "personal") and gender != "h" or has(head, "proper"):
        asked = [Word(_WHO[case], f"fske{case}", "hver")]
    elif has(head, "noun") and not has(head, "definite") and random.random() < 0.5:
        asked = [Word("hvaða", f"fs{gender}{number}{case}", "hvaða"), head]
    else:
        asked = [Word(_WHAT[case], f"fshe{case}", "hver")]
    if has(words[start - 1], "prep") and random.random() < 0.6:
        start -= 1
        asked = [words[start], *asked]
    return asked, words[:start] + words[end:]


def _objects(words: Sequence[Word]) -> Iterator[tuple[int, int]]:
    """The bounds of the accusative and dative phrases right after a verb or its preposition."""
    for start in range(1, len(words)):
        if words[start].tag in ("c", "ct"):
            return
        governor = start - 1 - has(words[start - 1], "prep")
        case = next((case for case in ("acc", "dat") if has(words[start], case)), None)
        if not case or not has(words[governor], "verb") or has(words[start], "prep"):
            continue
        end = start + 1
        while end < len(words) and words[end - 1].tag[0] != "n" and words[end - 1].tag[:2] != "fp":
            end += 1
        head, after = words[end - 1], words[end : end + 1]
        is_whole = not any(has(word, "gen") or has(word, "possessive") for word in after)
        is_head = has(head, "noun") or has(head, "personal")
        is_known = not head.alternatives and "x" not in head.tag
        if is_head and is_whole and is_known and all(has(word, case) for word in words[start:end]):
            yield start, end
