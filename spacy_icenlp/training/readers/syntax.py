"""What a dependency tree tells about its words' tags."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from . import dictionary
from .agreement import GENDER_AND_NUMBER, IN_PHRASE, MODIFIERS, NOUNS, NUMBER, Link
from .conllu import Row
from .draft import Draft
from .penn import read_label
from .prepositions import object_of
from .tagsets import FAMILY, having, values

_MODIFYING = frozenset({"amod", "det", "nummod", "nmod:poss"})
_REFLEXIVES = frozenset({"sig", "sér", "sín"})
# "Það eru þeir": the verb may agree with another word than these.
_PLACEHOLDERS = frozenset({"það", "þetta", "hvað"})
_COORDINATORS = frozenset({"og", "en", "eða", "eður", "né"})
# A clause that opens with one of these has the mood of the clause around it.
_KEEPING_MOOD = _COORDINATORS | {"þegar", "meðan", "sem", "er", "enda", "heldur"}
# Their past subjunctive is common in main clauses, and spelled like the indicative.
_CONDITIONALS = ("vild", "skyld", "mund", "þyrft")
_NUMERALS = frozenset({"ta", "tf", "tp"})
_PHRASE_REACH = 5
# The nearest words that can be a relative particle's antecedent, or end one.
_ANTECEDENTS = NOUNS | MODIFIERS | {"fp", "ta", "e", "as"}


class Syntax:
    """A sentence's tree over its drafts."""

    def __init__(self, rows: Sequence[Row], words: Sequence[Draft]) -> None:
        self.rows, self.words = rows, words
        self._children: dict[tuple[int, str], list[int]] = defaultdict(list)
        for index, row in enumerate(rows):
            self._children[row.head, row.relation].append(index)

    def children(self, head: int, *relations: str) -> list[int]:
        return [child for name in relations for child in self._children.get((head, name), ())]

    def family(self, index: int) -> str | None:
        """A word's class, where the structure shows it better than the tagger did."""
        word, row = self.words[index], self.rows[index]
        label = read_label(row.xpos).name
        if label == "C":
            return self._complementiser(index)
        if label == "P" and "prep" in word.families and object_of(self.words, index):
            following = self.words[index + 1]
            # In "á móti" and "um tíu menn" IFD may have an adverb, and "utan" may mean "but".
            is_rough = following.families & _NUMERALS and word.form in ("um", "yfir", "undir")
            is_conjunction = word.guess == "c" and word.form != "að"
            if not (is_rough or is_conjunction or following.families & {"prep"}):
                return "prep"
        if label in ("WPRO", "WD") and "fs" in word.families:
            # The tagger knows the oblique forms of "hver" only as "each".
            after = [one.form for one in self.rows[index + 1 : index + 3]]
            return None if "sem" in after or row.form.lower() == "hvað" else "fs"
        if label == "D" and "article" in word.families and word.form[0] not in "Hh":
            # The old "inn", "in", "ið".
            return "article"
        if label == "D" and row.relation == "det" and "article" not in word.families:
            return "fa" if row.head >= 0 and self.words[row.head].families <= NOUNS else None
        return None

    def _complementiser(self, index: int) -> str:
        word = self.words[index]
        if word.form.lower() not in ("sem", "er", "eð"):
            return "c"
        if word.form.lower() == "sem":
            after = self.rows[index + 1 : index + 2]
            if any(row.form == "og" or row.xpos.startswith("ADVS") for row in after):
                return word.guess if word.guess == "ct" and after[0].form != "og" else "aa"
            if word.guess in ("c", "ct", "aa"):
                return word.guess
        before = [one for one in self.words[max(0, index - 2) : index] if "pk" not in one.tags]
        if not before or before[-1].form.lower() in ("þar", "þá", "þegar", "svo", "þangað", "og"):
            return "c"
        head = self.rows[index].head
        if head >= 0 and self.rows[head].relation == "acl:relcl":
            return "ct"
        is_adverbial = head >= 0 and self.rows[head].relation == "advcl"
        follows_nominal = before[-1].families <= _ANTECEDENTS
        return "ct" if follows_nominal and word.form == "sem" and not is_adverbial else "c"

    def links(self) -> Iterator[Link]:
        """The agreements in the tree. Person and declension, which need no link, are set here."""
        for index, (row, word) in enumerate(zip(self.rows, self.words, strict=True)):
            if "finite" in word.families:
                yield from self._verb_links(index)
            elif word.form.lower() in _REFLEXIVES and word.families == {"fp"}:
                yield from self._reflexive_links(index)
            elif word.families & MODIFIERS:
                yield from self._modifier_links(index)
            elif row.relation == "flat:name" and word.families == {"name"} and row.head >= 0:
                # A genitive in a name is more often an owner than a surname.
                head = self.words[row.head]
                if (word.cases - {"gen"}) & head.cases:
                    yield Link(word, head, IN_PHRASE)

    def _modifier_links(self, index: int) -> Iterator[Link]:
        row, word = self.rows[index], self.words[index]
        head = self.words[row.head]
        if row.head >= 0 and word.cases & head.cases:
            is_near = abs(row.head - index) <= _PHRASE_REACH
            # A genitive pronoun on a genitive noun may be its owner.
            may_own = row.relation == "nmod:poss" and word.families != {"fe"}
            if row.relation in _MODIFYING and is_near and not may_own:
                if word.families == {"adj"} and index < row.head and self._is_definite(row.head):
                    word.prefer("weak")
                yield Link(word, head, IN_PHRASE)
                return
            if row.relation == "conj" and word.families == head.families <= {"adj", "sþ"}:
                yield Link(word, head, IN_PHRASE)
        if word.families <= {"adj", "sþ"} and self._is_nominative(index):
            subject = self._subject(index)
            if subject is not None and self._agrees_alone(subject):
                yield Link(word, self.words[subject], GENDER_AND_NUMBER)

    def _is_nominative(self, index: int) -> bool:
        label = read_label(self.rows[index].xpos)
        return "nom" in self.words[index].cases and label.case in ("nom", "")

    def _is_definite(self, noun: int) -> bool:
        tags = self.words[noun].tags
        return having(tags, "definite") == tags or any(
            self.words[child].families <= {"fa", "article"} for child in self.children(noun, "det")
        )

    def _subject(self, index: int) -> int | None:
        subjects = self.children(index, "nsubj")
        return subjects[0] if len(subjects) == 1 else None

    def _agrees_alone(self, subject: int) -> bool:
        return self._is_nominative(subject) and not self.children(subject, "conj")

    def _verb_links(self, index: int) -> Iterator[Link]:
        verb = self.words[index]
        clause = self._sentence_before(index)
        if FAMILY.get(verb.guess) != "finite" and not any(map(_subordinates, clause)):
            verb.hints += ("indicative",)
        yield from self._subject_links(index, clause)
        is_conditional = verb.form.lower().startswith(_CONDITIONALS)
        is_labelled = "subjunctive" in read_label(self.rows[index].xpos).hints
        if not (is_conditional or is_labelled or any(map(_allows_subjunctive, clause))):
            verb.prefer("indicative")

    def _subject_links(self, index: int, clause: Sequence[Draft]) -> Iterator[Link]:
        verb = self.words[index]
        subject = self._verb_subject(index)
        if subject is None:
            subject = self._shared_speaker(index)
        if subject is None or self.children(subject, "conj"):
            nearby = [*clause, *self.words[index + 1 : index + _PHRASE_REACH]]
            if not any("nom" in one.cases and _persons(one) for one in nearby):
                # The plural's endings show its person; a subject that is left out is rarely "I".
                verb.narrow(verb.tags - having(verb.tags, "p1", "sg"))
                verb.hints += ("p3",)
                if subject is None:
                    self._read_as_command(index, clause)
            return
        word = self.words[subject]
        if self._is_nominative(subject) and len(_persons(word)) == 1:
            verb.prefer(*_persons(word))
        elif word.cases or word.families <= {"as", "e", "ta"}:
            verb.prefer("p3")
        if self._agrees_alone(subject) and word.form.lower() not in _PLACEHOLDERS:
            yield Link(verb, word, NUMBER)
        elif word.cases:
            verb.hints += ("sg",)

    def _read_as_command(self, index: int, clause: Sequence[Draft]) -> None:
        """A second person plural with no "þið" is an imperative, or in the middle voice a slip."""
        verb = self.words[index]
        end = next((one.form for one in self.words[index:] if "pl" in one.tags), "")
        if end == "?" or not having(verb.tags, "p2", "pl"):
            return
        listed = dict(dictionary.listed(verb.form.lower()))
        if "sfg2fn" in verb.tags and "sbg2fn" in listed and not any(map(_subordinates, clause)):
            verb.lemma = verb.lemmas.get("sfg2fn", verb.lemma)
            verb.tags = frozenset({"sbg2fn"})
        else:
            verb.narrow(verb.tags - having(verb.tags, "p2", "pl"))

    def _shared_speaker(self, index: int) -> int | None:
        """The "ég" or "þú" of an earlier conjunct, which the tagger had mostly forgotten."""
        if not index or self.rows[index - 1].xpos not in ("CONJ", ","):
            return None
        start = index - len(self._sentence_before(index))
        verbs = [place for place in range(start, index) if "finite" in self.words[place].families]
        if not verbs:
            return None
        row = self.rows[index]
        first = row.head if row.relation == "conj" and row.head in verbs else verbs[-1]
        subject = self._verb_subject(first)
        if subject is None:
            return self._shared_speaker(first)
        speaker = self.words[subject]
        persons = _persons(speaker) if self._is_nominative(subject) else ()
        shown = (*persons, *values(speaker.tags, "number"))
        return subject if persons and having(self.words[index].tags, *shown) else None

    def _sentence_before(self, index: int) -> Sequence[Draft]:
        start = index
        while start and "pl" not in self.words[start - 1].tags:
            start -= 1
        return self.words[start:index]

    def _verb_subject(self, index: int) -> int | None:
        """The tree's subject; or a pronoun beside the verb, which the tree may have misplaced."""
        beside = [
            place
            for place in (index - 1, index + 1)
            if 0 <= place < len(self.words)
            and self.words[place].families <= {"fp", "fa"}
            and self._is_nominative(place)
        ]
        row = self.rows[index]
        subject = self._subject(index)
        if subject is None and row.relation in ("aux", "cop"):
            subject = self._subject(row.head)
        speakers = [place for place in beside if _persons(self.words[place])]
        if speakers and (subject is None or abs(subject - index) > 1):
            return speakers[0]
        return beside[0] if subject is None and beside else subject

    def _reflexive_links(self, index: int) -> Iterator[Link]:
        word, place = self.words[index], index
        for _ in range(_PHRASE_REACH):
            place = self.rows[place].head
            if place < 0:
                return
            subject = self._subject(place)
            if subject is not None:
                antecedent = self.words[subject]
                if not _persons(antecedent) and not self.children(subject, "conj"):
                    yield Link(word, antecedent, GENDER_AND_NUMBER)
                return
            # Past its own verb the antecedent is less sure than a tagger's guess.
            if not self.words[place].cases and word.guess:
                return


def _persons(word: Draft) -> frozenset[str]:
    return values(word.tags, "person") if word.families == {"fp"} else frozenset()


def _subordinates(word: Draft) -> bool:
    form = word.form.lower()
    return form.startswith("hv") or word.families <= {"c", "ct"} and form not in _COORDINATORS


def _allows_subjunctive(word: Draft) -> bool:
    form = word.form.lower()
    is_conjunction = word.families <= {"c", "ct"} and form not in _KEEPING_MOOD
    return is_conjunction or form.startswith("hv") or form in ("þó", "þótt", "eins", "ætli")
