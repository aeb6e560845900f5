"""Adverbs and prepositions with no object of their own."""

from .tree import NOMINALS, Sentence, Word, arcs
from .verb_groups import finite_verb
from .vocabulary import (
    DIRECTION_ADVERBS,
    DIRECTIONS,
    DISTANCES,
    PARTICLES,
    PLACE_ADVERBS,
    PREPOSITIONS,
    TIME_NOUNS,
)


def attach_particles(sentence: Sentence) -> None:
    """A particle is its verb's `compound:prt`, or its `advmod` before a preposition: "út í sjó"."""
    for word, head in arcs(sentence):
        is_adverb = word.pos in ("ADV", "ADP") and not word.has("case", "fixed")
        if not is_adverb or word.relation not in ("advmod", "compound:prt", "obl", "dep", "amod"):
            continue
        after = sentence[min(word.place + 1, len(sentence) - 1)]
        opens_phrase = after.relation == "case" and after is not word
        is_inside = opens_phrase and head is after.head and head.relation != "conj"
        is_free = word.pos == "ADP" or word.text in DIRECTION_ADVERBS | PLACE_ADVERBS
        if is_inside and is_free and head.head and head.head.is_verb:
            earlier = [one for one in head.dependents("advmod") if one.place < word.place]
            word.attach(head := head.head, "advmod")
            for adverb in earlier:
                adverb.attach(word if adverb.text in DISTANCES else head)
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
