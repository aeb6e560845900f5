"""Prepositions, conjunctions and particles: leaves of the phrase that they open."""

from itertools import pairwise

from .tree import FUNCTION_WORDS, NOMINALS, Sentence, Word, arcs, next_word
from .verb_groups import finite_verb
from .vocabulary import (
    CLAUSE_ADVERBS,
    DIRECTIONS,
    FIXED,
    PARTICLES,
    PLACE_ADVERBS,
    PREPOSITIONS,
    QUESTION_WORDS,
    RELATIVE_MARKERS,
    TIME_NOUNS,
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
        is_pair = word.text in ("í", "á") and after.text in _SECOND_PREPOSITIONS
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
    """ "Að" depends on the infinitive after it, and so does the preposition in "til að"."""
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
    """ "Því" is a conjunction where it only introduces a reason: "því (að) hann var veikur"."""
    for clause, word in arcs(sentence):
        if word.text != "því" or word.relation not in ("obl", "advmod", "dep") or word.has("case"):
            continue
        is_relative = any(one.text in RELATIVE_MARKERS for one in clause.dependents("mark"))
        if clause.is_finite and clause.start > word.place and not is_relative:
            clause.replace(word, "mark")
            word.pos, word.case, clause.relation = "SCONJ", "", "advcl"


_SECOND_PREPOSITIONS = frozenset(
    {"gegnum", "kringum", "móti", "milli", "meðal", "eftir", "undan", "meðan", "bak", "gegn"}
)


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


def attach_particles(sentence: Sentence) -> None:
    """A particle is its verb's `compound:prt`, or its `advmod` before a preposition: "út í sjó"."""
    for word, head in arcs(sentence):
        is_adverb = word.pos in ("ADV", "ADP") and not word.has("case", "fixed")
        if not is_adverb or word.relation not in ("advmod", "compound:prt", "obl", "dep", "amod"):
            continue
        after = sentence[min(word.place + 1, len(sentence) - 1)]
        opens_phrase = after.relation == "case" and after is not word
        is_inside = opens_phrase and head is after.head and head.relation != "conj"
        is_free = word.pos == "ADP" or word.text in _DIRECTION_ADVERBS | PLACE_ADVERBS
        if is_inside and is_free and head.head and head.head.is_verb:
            earlier = [one for one in head.dependents("advmod") if one.place < word.place]
            word.attach(head := head.head, "advmod")
            for adverb in earlier:
                adverb.attach(word if adverb.text in _DISTANCES else head)
        is_particle = word.text in PARTICLES or word.pos == "ADP" and word.text in PREPOSITIONS
        is_path = opens_phrase and _is_path(word, head, after.head, is_inside=is_inside)
        if is_particle and head.is_verb and not is_path:
            word.relation = "compound:prt"
            if word.text not in DIRECTIONS and _is_stranded(word, head):
                word.relation = "obl"
        elif word.pos == "ADP" and head.pos in NOMINALS and word.text not in DIRECTIONS:
            word.relation = "case" if word.place < head.place else "nmod"
        else:
            word.relation = "advmod"
        if word.text in DIRECTIONS or word.relation == "advmod":
            word.pos = "ADV"


_DISTANCES = frozenset({"langt", "lengra", "alveg", "beint", "rétt"})
_DIRECTION_ADVERBS = DIRECTIONS | {"heim", "ofan", "aftur", "áfram", "saman", "burt", "yfir"}


def _is_path(word: Word, verb: Word, noun: Word | None, *, is_inside: bool) -> bool:
    """Whether a direction goes with the phrase after it, unlike that in "gefin út í maí"."""
    if word.text not in DIRECTIONS or noun is None:
        return False
    is_passive = word.relation == "compound:prt" and verb.verb_form == "Part"
    is_particle = word.text == "fram" or is_passive
    return is_inside or not is_particle and noun.lemma not in TIME_NOUNS


def _is_stranded(preposition: Word, verb: Word) -> bool:
    """Whether its object is the noun that a relative clause modifies: "húsið sem hún býr í"."""
    verb = finite_verb(verb)
    return verb.relation == "acl:relcl" and verb.has("nsubj") and preposition.place > verb.place
