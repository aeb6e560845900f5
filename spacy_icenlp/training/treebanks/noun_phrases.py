"""The head rules for GreynirCorpus's noun phrases, which are flat lists of words and phrases."""

from collections.abc import Sequence

from .phrases import Part, conjuncts, content, coordinate
from .tree import NOUNS, Word
from .vocabulary import MEASURES

_MODIFIERS = ("ADJ", "NUM", "ADV")
# Phrases that modify a noun, and head the phrase only if there is none.
_RELATIONS = {
    "NP-POSS": "nmod:poss", "NP-TITLE": "appos", "NP-AGE": "nmod", "NP-MEASURE": "nmod",
    "NP-ADP": "nmod", "NP-DAT": "nmod", "NP-PREFIX": "compound", "CP-REL": "acl:relcl",
}  # fmt: skip


def noun_phrase(parts: Sequence[Part]) -> Word:
    """Also for adjective and adverb phrases, and the words of one terminal."""
    groups = conjuncts(_joined_modifiers(parts), _can_head)
    return coordinate([_conjunct(content(group)) for group in groups])


def _can_head(part: Part) -> bool:
    is_nominal = part.kind in ("", "NP", "ADJP", "FOREIGN") and part.label not in _RELATIONS
    return is_nominal and part.head.pos not in ("PUNCT", "ADP", "SCONJ", "CCONJ", "PART")


def _joined_modifiers(parts: Sequence[Part]) -> list[Part]:
    """Adjectives, numbers or like phrases with a coordinator or comma between them, as one part."""
    joined: list[Part] = []
    for part in parts:
        if len(joined) > 1 and joined[-1].is_separator and _are_alike(joined[-2], part):
            separator = joined.pop()
            if separator.is_coordinator:
                separator.head.attach(part.head, "cc")
            part.head.attach(joined[-1].head, "conj")
        else:
            joined.append(part)
    return joined


def _are_alike(first: Part, second: Part) -> bool:
    if first.kind or second.kind:
        return first.label == second.label and not _can_head(first) and first.kind != "C"
    return first.head.pos == second.head.pos and first.head.pos in _MODIFIERS


def _conjunct(parts: Sequence[Part]) -> Word:
    head = _head(parts)
    noun = head.head
    for index, part in enumerate(parts):
        word, later = part.head, parts[index + 1 :]
        if part is head:
            continue
        if part.is_coordinator or word.pos == "CCONJ":
            word.attach(head.head, "cc")
        elif word.pos == "ADP" and word.place > noun.place and later and _can_head(later[0]):
            # Within a name: "Læknar án landamæra".
            word.attach(_head(later).head, "case")
        elif modified := _modified(part, later, head):
            word.attach(modified, _RELATIONS.get(part.label, "dep"))
        elif _can_head(part) and word.pos in NOUNS and word.place > noun.place:
            word.attach(noun, _between_nouns(noun, word))
            noun = noun if word.relation.startswith("flat") else word
        elif word.pos == "NUM" and word.place > noun.place:
            word.attach(noun, "dep")
        else:
            is_late = word.place > noun.place and noun.relation == "nmod:poss"
            is_marker = word.pos in ("ADP", "SCONJ", "PART") and word.place < head.head.place
            relation = "case" if is_marker else _RELATIONS.get(part.label, "dep")
            word.attach(noun if is_late else head.head, relation)
    return head.head


def _head(parts: Sequence[Part]) -> Part:
    candidates = [part for part in parts if _can_head(part)]
    nouns = [part for part in candidates if part.head.pos in NOUNS]
    if nouns:
        # In "tveggja ára samningur" the genitive comes first.
        first = nouns[0]
        is_measure = first.head.case == "Gen" or first.head.lemma in MEASURES
        others = [part for part in nouns[1:] if part.head.case not in ("Gen", "")]
        return others[0] if is_measure and others and others[0].head.pos == "NOUN" else first
    phrases = [part for part in parts if part.kind == "PP"]
    if phrases and all(one.head.pos == "ADV" for one in candidates):
        return phrases[0]
    for pos in ("ADJ", "VERB", "NUM", "PRON", "ADV"):
        if found := [part for part in candidates if part.head.pos == pos]:
            if pos == "ADJ" and candidates[0].head.lemma in ("eitthvað", "einhver", "ekkert"):
                return candidates[0]
            return found[0] if pos in ("PRON", "VERB") else found[-1]
    clauses = [part for part in parts if part.kind in ("NP", "CP", "IP")]
    return (candidates or clauses or [one for one in parts if not one.is_coordinator] or parts)[0]


def _modified(part: Part, later: Sequence[Part], head: Part) -> Word | None:
    """The later word that a modifier belongs to, if that need not be the head."""
    word = part.head
    if not later or part.kind not in ("", "ADVP") and part.label not in ("NP-AGE", "NP-MEASURE"):
        return None
    after = later[0].head
    if word.pos in ("ADV", "ADP"):
        if after.pos == "ADV" and len(later) > 1 and later[1].head.pos == "NUM":
            return later[1].head
        is_graded = after.pos in _MODIFIERS or after.verb_form in ("Part", "Pres")
        is_amount = word.pos == "ADV" or after.pos == "NUM" and part.label in ("eo", "ao")
        return after if is_graded and is_amount and later[0].kind in ("", "ADJP") else None
    if word.pos in ("ADJ", "NUM", "DET") or word.pos == "PRON" and word.place < head.head.place:
        for other in later:
            if other.head.pos in NOUNS and _can_head(other):
                agrees = not word.case or other.head.case in (word.case, "")
                return other.head if agrees else None
            if other.kind not in ("", "ADVP", "ADJP"):
                break
    return None


def _between_nouns(first: Word, second: Word) -> str:
    if second.has("case"):
        return "dep"
    if second.case == "Gen" and first.case not in ("Gen", ""):
        return "nmod:poss"
    if first.pos in ("PROPN", "X") and second.pos in ("PROPN", "X"):
        return "flat:foreign" if first.pos == "X" else "flat:name"
    return "nmod:poss" if second.case == "Gen" and second.pos == first.pos else "appos"
