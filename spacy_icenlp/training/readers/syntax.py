"""What a dependency tree tells about its words' tags."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from .agreement import GENDER_AND_NUMBER, IN_PHRASE, MODIFIERS, NOUNS, NUMBER, Link
from .conllu import Row
from .draft import Draft
from .participles import auxiliary_family
from .penn import read_label
from .prepositions import object_of
from .tagsets import FAMILY, having, values

_MODIFYING = frozenset({"amod", "det", "nummod", "nmod:poss"})
_REFLEXIVES = frozenset({"sig", "sér", "sín"})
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

    def choose_families(self) -> None:
        """Decide the word classes that the structure shows better than the tagger did."""
        for index, word in enumerate(self.words):
            if len(word.families) > 1:
                family = self._family(index, read_label(self.rows[index].xpos).name)
                if family:
                    word.keep_family(family)

    def _family(self, index: int, label: str) -> str | None:
        word, row = self.words[index], self.rows[index]
        guessed = FAMILY.get(word.guess)
        if label == "C":
            return self._complementiser(index)
        if label in ("perfect", "passive"):
            if guessed == "adj" and "adj" in word.families:
                return None if auxiliary_family(self.words, index) != "ss" else "ss"
            by_label = "ss" if label == "perfect" and "ss" in word.families else "sþ"
            family = auxiliary_family(self.words, index) or by_label
            if family == "sþ" and not guessed and "adj" in word.families:
                word.tags = frozenset(tag for tag in word.tags if FAMILY[tag] != "ss")
                return None
            return family
        if label == "P" and (governed := object_of(self.words, index)):
            # In "um tíu menn" and "á móti" IFD may have an adverb.
            is_sure = not governed.families & {"aa", "prep"} and not (
                self.words[index + 1].families & _NUMERALS and word.form in ("um", "yfir", "undir")
            )
            return "prep" if is_sure and guessed != "c" else None
        if label == "D" and row.relation == "det" and "article" not in word.families:
            return "fa" if row.head >= 0 and self.words[row.head].families <= NOUNS else None
        return None

    def _complementiser(self, index: int) -> str:
        word = self.words[index]
        if word.form.lower() not in ("sem", "er", "eð"):
            return "c"
        if word.form.lower() == "sem" and word.guess in ("c", "ct"):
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
            elif row.relation == "flat:name" and word.cases & self.words[row.head].cases:
                if word.families == {"name"} and word.cases != {"gen"}:
                    yield Link(word, self.words[row.head], IN_PHRASE)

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
        if word.families <= {"adj", "sþ"} and word.cases == {"nom"}:
            subject = self._subject(index)
            if subject is not None and self._agrees_alone(subject):
                yield Link(word, self.words[subject], GENDER_AND_NUMBER)

    def _is_definite(self, noun: int) -> bool:
        tags = self.words[noun].tags
        return having(tags, "definite") == tags or any(
            self.words[child].families <= {"fa", "article"} for child in self.children(noun, "det")
        )

    def _subject(self, index: int) -> int | None:
        subjects = self.children(index, "nsubj")
        return subjects[0] if len(subjects) == 1 else None

    def _agrees_alone(self, subject: int) -> bool:
        word = self.words[subject]
        is_placeholder = word.form.lower() in ("það", "þetta", "hvað")
        return word.cases == {"nom"} and not is_placeholder and not self.children(subject, "conj")

    def _verb_links(self, index: int) -> Iterator[Link]:
        row, verb = self.rows[index], self.words[index]
        subject = self._subject(index)
        if subject is None and row.relation in ("aux", "cop"):
            subject = self._subject(row.head)
        if subject is None or self.children(subject, "conj"):
            if not any(one.cases == {"nom"} and _persons(one) for one in self.words):
                verb.hints += ("p3",)
                if verb.guess[3:4] == "1" and verb.guess[4] == "e":
                    verb.prefer("p3")
            return
        word = self.words[subject]
        if word.cases == {"nom"} and len(_persons(word)) == 1:
            verb.prefer(*_persons(word))
        elif word.cases:
            verb.prefer("p3")
        if self._agrees_alone(subject):
            yield Link(verb, word, NUMBER)
        elif word.cases:
            verb.hints += ("sg",)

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
