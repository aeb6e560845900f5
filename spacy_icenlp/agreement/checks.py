"""The checks of given tags: in noun phrases, after prepositions, and between subject and verb."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..patterns.lists import preposition_cases
from .words import CHECKED, Word, clashes

NP_AGREEMENT, PP_CASE, SUBJECT_VERB = "NP_AGREEMENT", "PP_CASE", "SUBJECT_VERB"
COMPLEMENT = "COMPLEMENT"

_MODIFIERS = ("adj", "pron", "article", "numeral")
_DEGREE_WORDS = frozenset({"miklu", "litlu", "nokkru", "öllu", "engu", "því"})
# These stand alone before a noun or adjective as often as they modify it.
_LONE_WORDS = _DEGREE_WORDS | {
    "það", "þetta", "hvað", "allt", "ekkert", "eitthvað", "nokkuð", "þess", "löngu", "alls",
    "einna", "sama",
}  # fmt: skip
_QUANTITIES = ("marg", "mörg", "flest", "fleir", "fá", "fæst")
# A copula agrees with what follows these: `þetta eru bækur`.
PLACEHOLDERS = frozenset({"það", "þetta", "hvað", "hitt", "allt", "slíkt"})
# These keep their case after any preposition: `til klukkan tíu`, `með 50 manns`.
UNGOVERNED = frozenset({"klukkan", "manns", "allt"})
# `alls konar` and its like are frozen genitives.
FROZEN = ("konar", "kyns", "háttar")
COLLECTIVES = ("fjöldi", "hluti", "helmingur", "þriðjungur", "fjórðungur", "prósent", "manns")


class Phrase(NamedTuple):
    """A phrase or function. Its numbers are indexes into the words."""

    label: str
    start: int
    end: int
    head: int
    verb: int | None = None


class Finding(NamedTuple):
    start: int
    end: int
    kind: str
    clashes: tuple[str, ...]
    # The words to change, each with its agreeing form.
    forms: tuple[tuple[int, str], ...] = ()


def find_errors(
    words: Sequence[Word], phrases: Sequence[Phrase], functions: Sequence[Phrase], starts: set[int]
) -> list[Finding]:
    """The findings in text order. `starts` are the words that begin a sentence."""
    checker = _Checker(words, phrases, functions, starts)
    findings = [*checker.noun_phrases(), *checker.split_noun_phrases()]
    findings += [*checker.prepositions(), *checker.subjects()]
    return in_text_order(findings)


def in_text_order(findings: Iterable[Finding]) -> list[Finding]:
    return sorted(findings, key=lambda finding: (finding.start, -finding.end, finding.kind))


def _finding(start: int, end: int, kind: str, categories: Iterable[str]) -> Iterator[Finding]:
    if found := set(categories):
        yield Finding(start, end, kind, tuple(name for name in CHECKED if name in found))


class _Checker:
    def __init__(
        self,
        words: Sequence[Word],
        phrases: Sequence[Phrase],
        functions: Sequence[Phrase],
        starts: set[int],
    ) -> None:
        self.words, self.phrases, self.functions, self.starts = words, phrases, functions, starts
        # The outermost NP, AP and APs, in order.
        self.nominals: list[Phrase] = []
        for phrase in phrases:
            is_outermost = not self.nominals or phrase.start >= self.nominals[-1].end
            if phrase.label in ("NP", "AP", "APs") and is_outermost:
                self.nominals.append(phrase)
        self.nominal_at = {phrase.start: phrase for phrase in self.nominals}

    def noun_phrases(self) -> Iterator[Finding]:
        for phrase in self.nominals:
            if phrase.label == "NP":
                found = (name for pair in self._pairs(phrase) for name in _pair_clashes(*pair))
                yield from _finding(phrase.start, phrase.end, NP_AGREEMENT, found)

    def _pairs(self, phrase: Phrase) -> Iterator[tuple[Word, Word]]:
        words = self.words[phrase.start : phrase.end]
        frozen = {i + step for i, word in enumerate(words) for step in (-1, 0) if _is_frozen(word)}
        return pairwise(w for i, w in enumerate(words) if w.value("case") and i not in frozen)

    def split_noun_phrases(self) -> Iterator[Finding]:
        """The parser keeps words that clash apart, so look where two of its phrases meet."""
        for left, right in pairwise(self.nominals):
            if left.end == right.start and right.start not in self.starts:
                first, second = self.words[left.end - 1], self._first_inflected(right)
                found = clashes(first, second)
                if len(found) == 1 and self._belong_together(left, right, found[0]):
                    yield from _finding(left.start, right.end, NP_AGREEMENT, found)

    def _first_inflected(self, phrase: Phrase) -> Word:
        words = self.words[phrase.start : phrase.end]
        return next((word for word in words if word.value("case")), words[0])

    def _belong_together(self, left: Phrase, right: Phrase, clash: str) -> bool:
        first, second = self.words[left.end - 1], self._first_inflected(right)
        head = self.words[right.head]
        if self.words[left.head].has("noun"):
            is_possessive = second.has("possessive") and right.end - right.start == 1
            is_name = first.has("proper") and second.has("proper") and clash == "case"
            return first.has("noun") and (is_possessive or is_name and _one_name(first, second))
        if not first.has(*_MODIFIERS) or first.has("personal") or second.has("personal"):
            return False
        if first.form in _LONE_WORDS and (not head.has("noun") or first.has("nom")):
            return False
        if first.form in _DEGREE_WORDS and second.has("comparative") or first.form == "nógu":
            return False
        if not head.has("noun") and not (first.has("pron") and second.has("pron", "weak")):
            return False
        if clash != "case":
            return (
                first.has("adj", "numeral", "article")
                or not second.has("strong")
                or (not first.has("nom"))
            )
        if second.has("gen") and head.has("pl") and head.has("definite") | second.has("pron"):
            # A part of a whole: `einn mannanna`, `stærst þessara húsa`.
            return first.has("positive") and not first.form.startswith(_QUANTITIES)
        if first.has("nom") and first.has("adj") and first.has("strong", "comparative"):
            # A complement with its object: `lík móður sinni`.
            return not (second.has("dat") and self._follows_copula(left))
        return True

    def _follows_copula(self, phrase: Phrase) -> bool:
        before = self.words[max(0, phrase.start - 3) : phrase.start]
        return any(word.has("verb") for word in before)

    def prepositions(self) -> Iterator[Finding]:
        compound_ends = {p.start: p.end for p in self.phrases if p.label == "MWE_PP"}
        for phrase in self.phrases:
            if phrase.label == "PP" and phrase.head < compound_ends.get(
                phrase.start, phrase.start + 1
            ):
                yield from self._check_preposition(phrase)

    def _check_preposition(self, phrase: Phrase) -> Iterator[Finding]:
        preposition = self.words[phrase.head]
        stated = preposition.value("case")
        governed = (stated,) if stated else preposition_cases().get(preposition.form, ())
        # A genitive may come first, as a qualifier: `í hennar húsi`.
        cases = []
        for index in range(phrase.head + 1, phrase.end):
            if index in self.nominal_at:
                head = self.words[self.nominal_at[index].head]
                cases.append(None if head.form in UNGOVERNED else head.value("case"))
                if cases[-1] != "gen":
                    break
        if not preposition.has("prep") or not governed or not cases or None in cases:
            return
        if cases[0] not in governed and cases[-1] not in governed:
            yield Finding(phrase.start, phrase.end, PP_CASE, ("case",))

    def subjects(self) -> Iterator[Finding]:
        verb_phrases = {p.head: p for p in self.phrases if p.label in ("VP", "VPb")}
        sequences = {p.start: p for p in self.phrases if p.label == "NPs"}
        checked = set()
        for subject in self.functions:
            if (
                subject.label != "SUBJ"
                or subject.verb not in verb_phrases
                or subject.verb in checked
            ):
                continue
            checked.add(subject.verb)
            phrase = verb_phrases[subject.verb]
            sequence = sequences.get(subject.start)
            conjuncts = self.words[sequence.start : sequence.end] if sequence else []
            found = _subject_clashes(self.words[subject.head], self.words[phrase.start], conjuncts)
            start, end = min(subject.start, phrase.start), max(subject.end, phrase.start + 1)
            yield from _finding(start, end, SUBJECT_VERB, found)


def _is_frozen(word: Word) -> bool:
    return word.form in FROZEN


def _one_name(first: Word, second: Word) -> bool:
    return second.form.endswith(("son", "syni", "dóttir", "dóttur")) and not second.has("gen")


def _pair_clashes(first: Word, second: Word) -> list[str]:
    found = clashes(first, second)
    if first.has("noun") and second.has("noun"):
        # The parts of a name share only their case.
        return [category for category in found if category == "case"]
    if second.has("numeral") and first.form in ("klukkan", "númer"):
        return []
    if first.has("numeral") and second.has("numeral") or first.form in ("hvað", "einhvers"):
        return []
    return found


def _subject_clashes(head: Word, verb: Word, conjuncts: Sequence[Word]) -> list[str]:
    if not verb.has("finite") or not head.has("nom") or head.form.endswith(COLLECTIVES):
        return []
    if any(word.has("conj") for word in conjuncts):
        # The verb may agree with the nearest conjunct alone.
        persons = {word.value("person") or "p3" for word in conjuncts}
        singular = any(word.has("sg") and word.has("nom") for word in conjuncts)
        wrong = {"number": verb.has("sg") and not singular, "person": not verb.has(*persons)}
    else:
        is_placeholder = head.form in PLACEHOLDERS and verb.has("pl")
        wrong = {
            "number": "number" in clashes(head, verb) and not is_placeholder,
            "person": not verb.has(head.value("person") or "p3") and not head.has("indefdem"),
        }
    return [category for category, is_wrong in wrong.items() if is_wrong]
