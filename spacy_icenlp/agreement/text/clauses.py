"""Looks for a finite verb's subject, also where a wrong form has misled the parser."""

from collections.abc import Sequence
from typing import NamedTuple

from ..checks import PLACEHOLDERS, Phrase
from .groups import Group
from .readings import RARE, Inflections, having, relative, support
from .sentence import Sentence

COORDINATORS = ("og", "en", "eða", ",")
_THIRD_SINGULAR: Inflections = {("p3", "sg"): 1.0}
_THIRD_PLURAL: Inflections = {("p3", "pl"): 1.0}
_LONGEST_CLAUSE = 25
_NOMINATIVE = having(["nom"])


class Subject(NamedTuple):
    # How it was found.
    source: str
    # The word that the verb should agree with, if there is one.
    word: int | None
    # The persons and numbers that it allows.
    allows: Inflections


class Clause:
    """A finite verb, and the noun groups between it and the verbs or conjunctions around it."""

    def __init__(self, sentence: Sentence, groups: Sequence[Group], verb: int) -> None:
        self.sentence, self.verb = sentence, verb
        self.start, self.end = self._edge(-1) + 1, self._edge(1)
        self.earlier = [group for group in groups if group.head < verb][-_LONGEST_CLAUSE:]
        self.by_head = {group.head: group for group in groups}
        free = [g for g in groups if self.start <= g.head < self.end and self.is_free(g)]
        self.before = [group for group in free if group.head < verb]
        self.after = [group for group in free if group.head > verb]
        over = (p for p in sentence.phrases if p.start == verb and p.label in ("VP", "VPb"))
        main = next((phrase.head for phrase in over), verb)
        self.main = sentence.words[main]
        self.functions = [each for each in sentence.functions if each.verb == main]

    def _edge(self, step: int) -> int:
        sentence, index = self.sentence, self.verb + step
        while 0 <= index < len(sentence.words) and abs(index - self.verb) < _LONGEST_CLAUSE:
            word = sentence.words[index]
            is_subordinator = word.has("conj") and word.form not in ("og", "eða", "né")
            if word.has("finite", "stop") or is_subordinator or word.form in (";", ":"):
                break
            index += step
        return index

    def is_free(self, group: Group) -> bool:
        """Whether it may be a subject: no preposition governs it, and it can be nominative."""
        is_governed = self.sentence.has(group.start - 1, "prep")
        if self.sentence.has(group.head, "pastpart"):
            return False
        return not is_governed and support(_NOMINATIVE, group.inflections) >= RARE

    def function(self, label: str) -> Phrase | None:
        return next((each for each in self.functions if each.label == label), None)

    def opener(self) -> int:
        """The word before the verb, but for adverbs and a fronted participle."""
        index = self.verb - 1
        while self.sentence.has(index, "adv", "pastpart", "supine"):
            index -= 1
        is_sem_ad = self.sentence.form(index) == "að" and self.sentence.has(index - 1, "relative")
        return index - is_sem_ad

    def allowed_by(self, group: Group, *, any_case: bool = False) -> Inflections:
        word = self.sentence.words[group.head]
        person = "p1" if word.has("p1") else "p2" if word.has("p2") else "p3"
        inflections = having([word.case or "nom"] if any_case else ["nom"], group.inflections)
        allows: dict[tuple[str, ...], float] = {}
        for (_, number, _), share in inflections.items():
            allows[person, number] = max(share, allows.get((person, number), 0))
        return relative(allows)

    def subject(self) -> Subject | None:
        sentence = self.sentence
        parsed, opener = self.function("SUBJ"), self.opener()
        group = self.by_head.get(parsed.head) if parsed else None
        if parsed and (self._is_conjoined(parsed) or group and self._follows_conjunct(group)):
            persons = {p for p in ("p1", "p2") for i in range(*parsed[1:3]) if sentence.has(i, p)}
            allows: Inflections = {(min(persons, default="p3"), "pl"): 1.0}
            if group and group.head > self.verb:
                # A verb that comes first may agree with the nearest conjunct alone.
                return Subject("after", group.head, {**self.allowed_by(group), **allows})
            return Subject("conjoined", parsed.head, allows)
        if sentence.has(opener, "relative") and not (parsed and parsed.start > self.verb):
            if before := [each for each in self.earlier if opener - 3 <= each.head < opener]:
                if sentence.has(before[-1].head, "adj", "pastpart"):
                    # The relative clause is about the whole clause before it.
                    return None
                allows = self.allowed_by(before[-1], any_case=True)
                return Subject("relative", before[-1].head, allows)
            return None
        if group and sentence.has(group.head, "nom"):
            later = [g for g in self.after if g.head > group.head and sentence.has(g.head, "noun")]
            if sentence.form(group.head) in PLACEHOLDERS and later:
                return Subject("placeholder", later[0].head, self.allowed_by(later[0]))
            if sentence.form(group.head) in PLACEHOLDERS and self.main.lemma == "vera":
                return Subject("placeholder", group.head, {**_THIRD_SINGULAR, **_THIRD_PLURAL})
            side = "before" if group.head < self.verb else "after"
            return Subject(side, group.head, self.allowed_by(group))
        if parsed and sentence.has(parsed.start, "digits") and not sentence.has(parsed.head, "dat"):
            return Subject("number", parsed.head, _THIRD_PLURAL)
        if parsed and not group:
            return Subject("caseless", parsed.head, _THIRD_SINGULAR)
        return self._unparsed_subject(group, opener)

    def _follows_conjunct(self, group: Group) -> bool:
        is_linked = self.sentence.form(group.start - 1) == "og" and group.head < self.verb
        has_no_verb = not self.sentence.has(self.start - 1, "finite")
        return is_linked and has_no_verb and self.sentence.has(group.start - 2, "nom")

    def _is_conjoined(self, subject: Phrase) -> bool:
        return any(
            phrase.label == "NPs" and self.sentence.form(index) == "og"
            for phrase in self.sentence.phrases
            if phrase.start == subject.start
            for index in range(phrase.start, phrase.end)
        ) and not self.sentence.has(subject.head, "acc", "dat", "gen")

    @staticmethod
    def _as_nominative(group: Group) -> int:
        """1 if it is more often nominative than not."""
        nominatives = having(["nom"], group.inflections)
        return round(sum(nominatives.values()) / sum(group.inflections.values()))

    def _unparsed_subject(self, oblique: Group | None, opener: int) -> Subject | None:
        sentence = self.sentence
        nominatives = [g for g in (*self.before, *self.after) if sentence.has(g.head, "nom")]
        if oblique:
            if nominatives and nominatives[-1].head > self.verb:
                return Subject("object", nominatives[-1].head, self.allowed_by(nominatives[-1]))
            return Subject("oblique", oblique.head, _THIRD_SINGULAR)
        verbs = [i for i in range(self.verb) if sentence.has(i, "finite")]
        if sentence.form(opener) in COORDINATORS and verbs:
            return Subject("shared", verbs[-1], sentence.words[verbs[-1]].can_be("finite"))
        if sentence.has(self.start - 1, "finite", "relative") and not nominatives:
            # The verb that is left over after a relative clause.
            for far in self.earlier:
                if sentence.has(far.head, "nom") and self.is_free(far):
                    return Subject("far", far.head, self.allowed_by(far))
        nouns = [g for g in (*self.before, *self.after) if not sentence.has(g.head, "adj")]
        nouns.sort(key=lambda each: (each not in nominatives, -self._as_nominative(each)))
        if group := next(iter(nouns), None):
            source = "guessed before" if group.head < self.verb else "guessed after"
            return Subject(source, group.head, self.allowed_by(group))
        return Subject("none", None, _THIRD_SINGULAR)
