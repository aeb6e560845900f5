"""Which word heads a name, a date, a range of numbers or a phrase of modifiers."""

from itertools import pairwise

from .tree import NOMINALS, NOUNS, Sentence, Word, arcs
from .vocabulary import DIMENSIONS, MONTHS, TITLES

_MODIFYING = frozenset({"advmod", "amod", "obl", "dep"})


def join_names(sentence: Sentence) -> None:
    """The later words of a name are `flat:name` of the first, and `flat` of a title."""
    for before, word in pairwise(sentence):
        first = before.head if before.relation.startswith("flat") and before.head else before
        is_linked = word.head in (before, first) or first.head is word
        if word.pos != "PROPN" or not is_linked or word.relation in ("conj", "nmod:poss"):
            continue
        is_title = first.lemma in TITLES
        if first.head is word:
            if is_title or before.pos == "PROPN" and first.relation != "nmod:poss":
                first.replace(word, "flat" if is_title else "flat:name")
        elif is_title or before.pos == "PROPN":
            word.attach(first, "flat" if is_title else "flat:name")
            first.adopt(word.children)


def join_foreign_words(sentence: Sentence) -> None:
    """A run of foreign words hangs on its first."""
    for before, word in pairwise(sentence):
        if word.relation != "flat:foreign" or word.head and word.head.pos in ("X", "PROPN"):
            continue
        if before.pos == "X":
            word.attach(before.head if before.relation == "flat:foreign" else before)
        else:
            word.relation = "dep"


def head_with_first_noun(sentence: Sentence) -> None:
    """An apposition follows its head, whether the name or the description comes first."""
    for word, head in arcs(sentence):
        if word.relation in ("appos", "flat:name", "flat:foreign") and word.place < head.place:
            if word.pos not in NOMINALS or head.pos not in NOMINALS:
                word.relation = "dep"
                continue
            outer = [one for one in head.children if one.place < word.place]
            head.attach(word, word.relation)
            word.adopt(outer + head.dependents("conj"))
    for word, head in arcs(sentence):
        if word.relation == "flat:name" and word.pos == "NOUN":
            word.relation = "appos"
        elif word.relation == "flat:name" and head.pos in ("NOUN", "PRON"):
            word.relation = "flat" if head.lemma in TITLES else "appos"


def head_dates_with_months(sentence: Sentence) -> None:
    """In "12. maí 1983" the day and the year depend on the month."""
    for day, month in pairwise(sentence):
        if month.lemma in MONTHS and day.form[0].isdigit() and month.head is day:
            month.replace(day, "amod")


def head_with_modified_word(sentence: Sentence) -> None:
    """IcePaHC often has the first word of a phrase as its head: "mjög mikið", "góð bók"."""
    for word, head in arcs(sentence):
        is_next = word.start == head.place + 1 and not word.has("cc", "case")
        if not is_next or word.is_verb or word.relation == "nsubj":
            continue
        is_adverb = head.pos == "ADV" or head.text in ("alls", "miklu")
        if is_adverb and word.pos in ("ADV", "ADJ") and word.relation in _MODIFYING:
            word.replace(head, "advmod")
        elif word.case not in (head.case, "Nom") or not _modifies(head, word):
            continue
        elif head.relation == "amod" and head.head and head.head.place > word.place:
            word.attach(head.head, "amod")
        else:
            grading = [one for one in head.dependents("advmod", "amod") if one.place < head.place]
            word.replace(head, "amod")
            head.adopt(grading)


def _modifies(first: Word, second: Word) -> bool:
    if first.pos == "ADJ":
        return second.pos == "ADJ" or second.pos == "NOUN" and second.case != "Gen"
    if first.lemma == "sjálfur":
        return second.pos == "PRON"
    return first.lemma in ("sá", "hinn", "þessi") and second.pos == "ADJ"


def lift_fronted_phrases(sentence: Sentence) -> None:
    """A prepositional phrase does not modify a noun that follows it."""
    for word, head in arcs(sentence):
        is_fronted = word.place < head.place and word.relation in _MODIFYING and word.has("case")
        if is_fronted and head.pos in NOUNS and head.head and head.relation != "conj":
            is_inside = any(one.place < word.place for one in head.children)
            if not is_inside and head.head.is_verb:
                word.attach(head.head)


def head_with_quantifier(sentence: Sentence) -> None:
    """In "margir þeirra" the genitive depends on the quantifier."""
    for word, head in arcs(sentence):
        is_partitive = head.case == "Gen" and word.case not in ("Gen", "")
        if is_partitive and word.pos in ("ADJ", "PRON") and word.place + 1 == head.place:
            head.attach(word, "nmod:poss")
            word.adopt(one for one in head.children if one.place < word.place)


def head_with_measured_adjective(sentence: Sentence) -> None:
    """In "tíu ára gamall" the measure depends on the adjective."""
    for word, head in arcs(sentence):
        is_measure = head.pos == "NOUN" and head.case == "Gen" and head.has("nummod", "dep")
        if is_measure and word.lemma in DIMENSIONS and word.place == head.place + 1:
            head.attach(word, "obl")
            word.adopt(one for one in head.children if one.place > word.place)


def join_ranges(sentence: Sentence) -> None:
    """In "2 til 3 ár" and "2–3 ár" the second number is an `nmod` of the first."""
    for first, link, last in zip(sentence, sentence[1:], sentence[2:], strict=False):
        is_link = link.text in ("til", "–", "—", "-") and not link.children
        if not is_link or first.pos != "NUM" or last.pos != "NUM":
            continue
        last.attach(first, "nmod")
        first.adopt(last.children)
        if link.text == "til":
            link.pos = "ADP"
            link.attach(last, "case")
        for noun in sentence[last.place + 1 :][:1]:
            if noun.head is first and noun.pos == "NOUN":
                noun.replace(first, "nummod")
                last.attach(first)
