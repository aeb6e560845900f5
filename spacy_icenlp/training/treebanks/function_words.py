"""Prepositions and conjunctions: leaves of the phrase that they open."""

from itertools import pairwise

from .tree import FUNCTION_WORDS, Sentence, arcs, next_word
from .vocabulary import (
    CLAUSE_ADVERBS,
    FIXED,
    PARTICLES,
    PREPOSITIONS,
    QUESTION_WORDS,
    RELATIVE_MARKERS,
    SECOND_PREPOSITIONS,
)

_MARKERS = {"CCONJ": "cc", "ADP": "case", "SCONJ": "mark", "PART": "mark"}


def demote_function_words(sentence: Sentence) -> None:
    """A function word with dependents gives way to the first content word after it."""
    for word in sentence:
        if word.text == "varðandi":
            word.pos, word.verb_form = "ADP", ""
        if word.pos not in FUNCTION_WORDS or not word.children:
            continue
        later = [one for one in word.children if one.place > word.place]
        heirs = [one for one in later if one.pos not in FUNCTION_WORDS and one.relation != "conj"]
        if heirs and word.relation not in ("case", "mark", "cc", "compound:prt"):
            heir = next((one for one in heirs if one.is_verb), heirs[0])
            heir.replace(word, _MARKERS[word.pos])
        elif word.head:
            word.head.adopt(one for one in word.children if one.relation != "conj")


def attach_loose_prepositions(sentence: Sentence) -> None:
    """The "í" of "í gegnum" joins the phrase after it, and "vegna" its pronoun."""
    for word, head in reversed(list(arcs(sentence))):
        after = next_word(sentence, word.place)
        if word.children or word.relation in ("case", "mark") or not after or not after.head:
            continue
        before = sentence[max(word.place - 1, 0)]
        if word.text == "vegna" and before.text in ("þess", "hvers"):
            word.attach(before, "case")
        is_pair = word.text in ("í", "á") and after.text in SECOND_PREPOSITIONS
        if is_pair and after.relation in ("case", "mark"):
            word.pos = "ADP"
            word.attach(after.head, "case")
        elif is_pair and not after.children and head is after.head:
            word.pos, after.pos = "ADP", "ADV"
            word.attach(after, "case")


def detach_datives(sentence: Sentence) -> None:
    """In "þér til gagns" the preposition governs the genitive, and both depend on the verb."""
    for word, dative in arcs(sentence):
        if word.text == "til" and word.relation == "case" and word.place > dative.place:
            for noun in dative.dependents("nmod:poss"):
                if noun.start == word.place + 1 and dative.head:
                    noun.attach(dative.head, "obl")
                    word.attach(noun)


def attach_infinitive_markers(sentence: Sentence) -> None:
    """The marker depends on the infinitive after it, and so does the preposition in "til að"."""
    for marker, verb in pairwise(sentence):
        if marker.text != "að" or verb.verb_form != "Inf" or marker.pos == "SCONJ":
            continue
        before = sentence[max(marker.place - 1, 0)]
        if before.pos == "ADP" and not before.children:
            if before.relation == "compound:prt" and before.head is verb and verb.head:
                before.attach(verb.head)
            elif before.relation in ("case", "mark") or before.text == "til":
                before.attach(verb, "mark")
        if not marker.children:
            marker.pos = "PART"
            marker.attach(verb, "mark")


def open_causal_clauses(sentence: Sentence) -> None:
    """In "því (að) hann var veikur", "því" is a conjunction and heads nothing."""
    for clause, word in arcs(sentence):
        if word.text != "því" or word.relation not in ("obl", "advmod", "dep") or word.has("case"):
            continue
        is_relative = any(one.text in RELATIVE_MARKERS for one in clause.dependents("mark"))
        if clause.is_finite and clause.start > word.place and not is_relative:
            clause.replace(word, "mark")
            word.pos, word.case, clause.relation = "SCONJ", "", "advcl"


def open_clauses_with_adverbs(sentence: Sentence) -> None:
    """In "þar sem", "áður en" and "eins og" the adverb belongs to the phrase that follows."""
    for adverb, marker in pairwise(sentence):
        phrase = marker.head
        if (adverb.text, marker.text) not in CLAUSE_ADVERBS or phrase is None:
            continue
        if phrase.place < marker.place or marker.relation not in ("mark", "case", "cc"):
            continue
        if marker.relation == "cc" and phrase.head is not adverb:
            continue
        # Before a relative marker the adverb has a function in the clause: "þar sem hún býr".
        relation = "advmod" if marker.text in RELATIVE_MARKERS else "mark"
        if phrase.head is adverb:
            phrase.replace(adverb, relation)
            if phrase.relation in ("advmod", "obl", "amod"):
                phrase.relation = "advcl"
        elif not adverb.children:
            adverb.attach(phrase, relation)
        if phrase.is_verb and phrase.relation in ("ccomp", "dep"):
            phrase.relation = "advcl"
        marker.relation = "mark"


def fix_expressions(sentence: Sentence) -> None:
    """The later words of a fixed expression depend on the first."""
    texts = tuple(word.text for word in sentence)
    for place in range(len(sentence)):
        for expression in {texts[place : place + 2], texts[place : place + 3]} & FIXED.keys():
            _fix(sentence[place : place + len(expression)], FIXED[expression])


def _fix(words: Sentence, relation: str) -> None:
    first, last = words[0], words[-1]
    if relation == "advmod":
        outer = [word for word in words if word.head not in words]
        # The same words may be meant literally: "til að mynda stjórn".
        if last.has("obj", "ccomp", "nmod:poss") or last.text == "vegar" and last.has("case"):
            return
        head = outer[-1].head
    else:
        head = last.head
        if head is None or head.place < last.place or last.relation not in ("case", "mark", "cc"):
            return
    if head is None:
        return
    for word in words:
        if word in head.ancestors():
            head.replace(word, "dep")
    for word in words:
        head.adopt(child for child in word.children if child not in words)
    first.attach(head, relation)
    first.adopt(words[1:], "fixed")


def label_markers(sentence: Sentence) -> None:
    """What opens a clause is `mark`, and what opens any other phrase is `case`."""
    for word, head in arcs(sentence):
        if word.relation in ("case", "mark"):
            word.relation = "mark" if head.is_verb or word.pos == "PART" else "case"
            if word.text in QUESTION_WORDS and word.pos == "ADV":
                word.relation = "advmod"
            elif head.is_verb and word.text in PARTICLES and word.place > head.place:
                word.relation = "compound:prt"
            elif word.pos == "ADP" and word.text not in PREPOSITIONS and head.is_verb:
                word.pos = "SCONJ"
        elif word.pos in ("SCONJ", "PART") and word.relation not in ("fixed", "cc", "conj"):
            word.relation = "mark" if head.is_verb else "case"
