"""A clause's verbs as a chain with the finite one on top, from which `predicates` starts."""

from collections.abc import Sequence

from .tree import NOMINALS, Sentence, Word
from .vocabulary import AUXILIARIES, PERSONAL_PRONOUNS, QUESTION_WORDS

_CLAUSE_LEVEL = frozenset(
    {"nsubj", "csubj", "expl", "mark", "cc", "advcl", "discourse", "vocative", "parataxis", "dep"}
)
_BEFORE_NOUN = frozenset({"det", "amod", "nummod", "case", "nmod:poss", "nmod"})


def main_verb(word: Word) -> Word:
    """The last verb of the chain that starts here."""
    for child in word.dependents("xcomp"):
        if word.is_verb and child.is_verb and not child.has("mark", "case"):
            return main_verb(child)
    return word


def finite_verb(verb: Word) -> Word:
    """The first verb of the chain, or of the chains that govern it."""
    while verb.relation == "xcomp" and verb.head and verb.head.is_verb:
        verb = verb.head
    return verb


def chain(verbs: Sequence[Word]) -> Word:
    """Make each verb an `xcomp` of the one that governs it, and return the first."""
    top, *others = sorted(verbs, key=_rank)
    last = top
    for verb in others:
        if verb.is_finite:
            verb.attach(top, "conj")
        else:
            verb.attach(main_verb(last), "xcomp")
            last = verb
    return top


def _rank(verb: Word) -> tuple[bool, bool, int]:
    # Only the main verb is fronted: "eins og sagt hefur verið".
    is_auxiliary = verb.lemma in AUXILIARIES
    return not verb.is_finite, not is_auxiliary, verb.place


def detach_outer_verbs(sentence: Sentence) -> None:
    """In "er gott að synda" IcePaHC may give "er" and "gott" to the verb of the clause below."""
    for head in sentence:
        verbs = [one for one in head.dependents("aux", "cop") if one.is_verb]
        markers = [one for one in head.dependents("mark") if verbs and one.place > verbs[0].place]
        if not markers or markers[0].place > head.place:
            continue
        start = markers[0].place
        while sentence[start - 1].relation == "case" and sentence[start - 1].head is head:
            start -= 1
        outer = [child for child in head.children if child.place < start]
        verb = max((one for one in verbs if one in outer), key=_rank)
        head.attach(verb, "ccomp")
        verb.adopt(outer)
        if head.verb_form == "Inf":
            verb.adopt(child for child in head.dependents("conj") if _is_of_clause(child, head))


def raise_finite_verbs(sentence: Sentence) -> None:
    """Undo IcePaHC's choice of auxiliaries and predicates, which is often wrong."""
    for head in sentence:
        helpers = [child for child in head.children if _is_in_group(child, head)]
        # With two finite verbs, two clauses have been run together beyond repair.
        if not helpers or sum(word.is_finite for word in (head, *helpers)) > 1:
            continue
        above, relation = head.head, head.relation
        others = [child for child in head.children if child not in helpers]
        verbs = [*helpers, head] if head.is_verb else helpers
        for word in (head, *helpers):
            word.attach(None)
        top, bottom = chain(verbs), max(verbs, key=_rank)
        top.attach(above, relation)
        for child in others:
            if _is_of_clause(child, head) or child.relation == "case" and _marks(child, top):
                child.attach(top)
            elif head.is_verb or not _is_of_predicate(child, head, top):
                child.attach(bottom)
        if not head.is_verb:
            _attach_former_head(head, top, bottom)


def _attach_former_head(word: Word, top: Word, bottom: Word) -> None:
    role = _role(word, top, bottom)
    word.attach(top if role == "nsubj" else bottom, role)
    if role == "nsubj":
        phrases = word.dependents("obl", "acl", "xcomp", "ccomp", "advmod", "amod")
        later = [one for one in phrases if one.place > max(word.place, top.place)]
        # The predicate may have been taken for a modifier of the subject.
        if word.pos == "PRON":
            bottom.adopt(later)
        elif not bottom.has("xcomp", "obl", "acl") and not top.has("expl"):
            bottom.adopt(later[-1:])


def _is_in_group(word: Word, head: Word) -> bool:
    if not word.is_verb:
        return False
    if word.relation == "aux" and word.verb_form == "Part" and not head.is_verb:
        return word.place > head.place or head.has("cop")
    is_bare = word.relation == "dep" and head.is_verb and not word.is_finite
    return is_bare or word.relation in ("aux", "cop")


def _is_of_clause(word: Word, head: Word) -> bool:
    if word.relation == "conj":
        return word.is_finite or any(child.is_finite for child in word.dependents("aux", "cop"))
    return word.relation in _CLAUSE_LEVEL or word.relation == "case" and head.is_verb


def _marks(preposition: Word, verb: Word) -> bool:
    """Whether a preposition of the predicate really opens the whole clause."""
    head = preposition.head
    if head is None or preposition.place > verb.place:
        return False
    return verb.place < head.place or head.case == "Nom" or head.has("mark")


def _is_of_predicate(word: Word, head: Word, verb: Word) -> bool:
    if (word.place < verb.place) != (head.place < verb.place):
        return word.relation in ("acl:relcl", "conj") and word.place > head.place
    if word.place > head.place:
        return word.relation != "xcomp" or word.is_verb
    if head.pos in NOMINALS:
        return word.relation in _BEFORE_NOUN
    is_adjacent = word.end + 1 == head.place and word.pos == "ADV" and word.relation == "amod"
    return is_adjacent or word.relation in ("det", "case", "amod") or word.text in QUESTION_WORDS


def _role(word: Word, top: Word, bottom: Word) -> str:
    """What the word that headed the clause is to its verb."""
    if word.has("case") or word.pos not in NOMINALS | {"ADJ"}:
        return "dep"
    complement = "xcomp" if bottom.lemma in ("vera", "verða") else "obj"
    if word.pos == "ADJ" or top.has("nsubj") or word.lemma in QUESTION_WORDS:
        return complement
    if word.case not in ("Nom", ""):
        return "dep"
    if word.pos == "PRON" and top.is_finite and word.lemma in PERSONAL_PRONOUNS:
        return "nsubj"
    if top.has("csubj") or not top.is_finite or top.has("expl") and word.has("acl", "ccomp"):
        return complement
    is_shared = top.relation == "acl:relcl" or top.relation == "conj" and word.pos == "NOUN"
    is_alone = not bottom.has("xcomp", "obl", "advmod") and not top.has("expl")
    return complement if is_shared and is_alone and word.place > top.place else "nsubj"
