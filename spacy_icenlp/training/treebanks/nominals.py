"""The relations of words that head no clause, from their class and their head's."""

from .tree import NOMINALS, NOUNS, Sentence, Word, arcs
from .verb_groups import finite_verb, main_verb
from .vocabulary import (
    DEGREE_ADVERBS,
    LINKING_VERBS,
    PERSONAL_PRONOUNS,
    POSSESSIVES,
    SAYING_VERBS,
    TIME_ENDINGS,
    TIME_NOUNS,
)

_SETTLED = frozenset(
    {"conj", "cc", "case", "mark", "fixed", "parataxis", "discourse", "vocative", "compound:prt"}
    | {"flat", "flat:name", "flat:foreign", "expl"}
)


def label_modifiers(sentence: Sentence) -> None:
    for word, head in arcs(sentence):
        if word.is_verb or word.relation in _SETTLED:
            continue
        if word.pos == "INTJ":
            word.relation = "discourse"
        elif word.has("fixed"):
            continue
        elif word.has("case"):
            word.relation = "nmod" if is_nominal(head) else "obl"
        elif word.pos in ("ADV", "ADP"):
            word.relation = "advmod"
        elif word.relation == "nsubj" or word.has("nsubj"):
            word.relation = "nsubj" if word.relation == "nsubj" else "xcomp"
        elif is_nominal(head):
            word.relation = _under_noun(word, head)
        elif head.is_verb:
            word.relation = _under_verb(word, head)
        else:
            word.relation = _under_modifier(word, head)


def is_nominal(word: Word) -> bool:
    """Also for an adjective that stands for a noun: "margir af þeim"."""
    is_argument = word.relation in ("nsubj", "obj", "iobj") or word.has("case", "det")
    return word.pos in NOMINALS or word.pos == "ADJ" and is_argument


def _under_noun(word: Word, head: Word) -> str:
    is_before = word.place < head.place
    if word.pos == "ADJ":
        return "nmod:poss" if word.relation == "nmod:poss" and not is_before else "amod"
    if word.pos == "NUM":
        if word.relation == "appos" and word.start > head.place + 1:
            return "appos"
        return "nummod" if is_before or word.case and word.form.isalpha() else "nmod"
    is_genitive = word.relation == "nmod:poss" or word.case == "Gen" and head.case != "Gen"
    if word.pos in ("PRON", "DET"):
        is_personal = word.lemma in PERSONAL_PRONOUNS and word.relation != "det"
        if word.lemma in POSSESSIVES or is_genitive and (is_personal or not is_before):
            return "nmod:poss"
        return word.relation if word.relation == "appos" and word.children else "det"
    if word.relation in ("appos", "compound"):
        return word.relation
    return "nmod:poss" if is_genitive else "nmod"


def _under_verb(word: Word, verb: Word) -> str:
    relation = word.relation
    is_linking = verb.lemma in LINKING_VERBS or verb.verb_form == "Part" and relation == "iobj"
    if relation == "ccomp" and verb.lemma in SAYING_VERBS and not word.has("nsubj"):
        return relation
    if relation in ("xcomp", "ccomp", "acl"):
        return "xcomp" if word.pos == "ADJ" or word.case != "Dat" else "obl"
    if word.case == "Nom" and word.pos in NOUNS | {"ADJ"} and is_linking:
        return "xcomp"
    if relation in ("obj", "iobj"):
        return relation
    if word.pos == "ADJ":
        is_predicate = relation == "amod" and word.case in ("Nom", "Acc", "")
        return "xcomp" if is_predicate or word.case == "Nom" else "advmod"
    if word.text in ("því", "alls", "nokkuð", "ekkert", "stundum") and not word.children:
        word.pos, word.case = "ADV", ""
        return "advmod"
    return "obj" if _is_object(word, verb) else "obl"


def _under_modifier(word: Word, head: Word) -> str:
    if word.pos == head.pos == "ADJ" and word.place > head.place:
        return "conj"
    if word.pos == "ADJ":
        return "advmod"
    if word.text in DEGREE_ADVERBS | {"ekkert", "alls", "allt"} and word.place < head.place:
        word.pos, word.case = "ADV", ""
        return "advmod"
    is_determiner = word.pos in ("PRON", "DET") and word.place < head.place
    if is_determiner and head.pos == "ADJ" and word.case == head.case:
        return "det"
    return "obl"


def label_arguments(sentence: Sentence) -> None:
    """A clause has one subject and one object, and `iobj` only beside another complement."""
    for verb in sentence:
        if not verb.is_verb:
            continue
        if verb.is_finite and not verb.has("nsubj", "csubj") and verb.relation != "acl:relcl":
            nominatives = [
                one for one in main_verb(verb).dependents("obj", "obl") if one.case == "Nom"
            ]
            for word in [one for one in nominatives if not one.has("case")][:1]:
                word.attach(verb, "nsubj")
        objects = verb.dependents("iobj", "obj")
        if len(objects) == 2 and objects[1].pos == "ADJ" and objects[0].case == objects[1].case:
            objects[0].relation, objects[1].relation = "obj", "xcomp"
        elif len(objects) == 2 and objects[0].relation == objects[1].relation:
            objects[0].relation, objects[1].relation = "iobj", "obj"
        elif len(objects) == 1 and not verb.has("ccomp"):
            objects[0].relation = "obj"


def _is_object(word: Word, verb: Word) -> bool:
    """Whether an accusative that the treebank gives no function is an object all the same."""
    is_accusative = word.case == "Acc" or word.text == "hvað" and finite_verb(verb).has("nsubj")
    if verb.has("obj", "xcomp", "ccomp") or verb.lemma in LINKING_VERBS or not is_accusative:
        return False
    is_time = word.lemma in TIME_NOUNS or word.lemma.endswith(TIME_ENDINGS)
    is_adverbial = is_time or word.lemma in ("vegur", "leið", "allur", "megin")
    return (word.relation == "dep" or word.pos == "PRON") and not is_adverbial
