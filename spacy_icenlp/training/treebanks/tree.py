"""A dependency tree that is being rewritten. No change made through its methods leaves a cycle."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

NOUNS = frozenset({"NOUN", "PROPN", "SYM", "X"})
NOMINALS = NOUNS | {"PRON", "NUM"}
FUNCTION_WORDS = frozenset({"ADP", "SCONJ", "CCONJ", "PART"})


@dataclass(eq=False, slots=True)
class Word:
    form: str
    lemma: str
    # UPOS. Every verb is a VERB until the auxiliaries are chosen.
    pos: str
    # The values of UD's Case and VerbForm, but that a present participle is "Pres".
    case: str = ""
    verb_form: str = ""
    place: int = 0
    head: "Word | None" = field(default=None, repr=False)
    # `dep` leaves the choice to `nominals` and `clauses`.
    relation: str = "root"
    # In the order of the sentence.
    children: list["Word"] = field(default_factory=list, repr=False)

    @property
    def text(self) -> str:
        return self.form.lower()

    @property
    def is_verb(self) -> bool:
        return bool(self.verb_form)

    @property
    def is_finite(self) -> bool:
        return self.verb_form == "Fin"

    def dependents(self, *relations: str) -> list["Word"]:
        return [child for child in self.children if child.relation in relations]

    def has(self, *relations: str) -> bool:
        return any(child.relation in relations for child in self.children)

    def ancestors(self) -> Iterator["Word"]:
        word = self.head
        while word:
            yield word
            word = word.head

    @property
    def start(self) -> int:
        """The place of the first word of the phrase that this word heads."""
        return min([self.place, *(child.start for child in self.children)])

    @property
    def end(self) -> int:
        """The place of its last word."""
        return max([self.place, *(child.end for child in self.children)])

    def attach(self, head: "Word | None", relation: str = "") -> None:
        """Depend on `head`. If that is one of this word's descendants, it takes its place."""
        if head is self:
            return
        if head and self.children and self in head.ancestors():
            head.attach(self.head, self.relation)
        if self.head:
            self.head.children.remove(self)
        self.head = head
        self.relation = (relation or self.relation) if head else "root"
        if head:
            head.children.append(self)
            head.children.sort(key=lambda child: child.place)

    def adopt(self, words: Iterable["Word"], relation: str = "") -> None:
        for word in list(words):
            word.attach(self, relation)

    def replace(self, other: "Word", relation: str) -> None:
        """Take the place and the dependents of `other`, which becomes a dependent."""
        other.attach(self, relation)
        self.adopt(other.children)


Sentence = list[Word]


def numbered(words: Iterable[Word]) -> Sentence:
    sentence = list(words)
    for place, word in enumerate(sentence):
        word.place = place
    return sentence


def arcs(sentence: Sentence) -> Iterator[tuple[Word, Word]]:
    """Each dependent with the head that it has when its turn comes."""
    for word in sentence:
        if word.head:
            yield word, word.head


def next_word(sentence: Sentence, place: int) -> Word | None:
    """The first word after a place that is no punctuation."""
    return next((word for word in sentence[place + 1 :] if word.pos != "PUNCT"), None)


def phrase_from(word: Word) -> Word:
    """The head of the largest phrase that starts with this word."""
    start = word.place
    while word.head and word.head.start >= start:
        word = word.head
    return word
