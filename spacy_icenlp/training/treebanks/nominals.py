"""The relations of words that head no clause, from their class and their head's."""

from .tree import NOMINALS, NOUNS, Sentence, Word, arcs
from .verb_groups import main_verb
from .vocabulary import (
    DEGREE_ADVERBS,
    LINKING_VERBS,
    MONTHS,
    PERSONAL_PRONOUNS,
    POSSESSIVES,
    SAYING_VERBS,
    TIME_ENDINGS,
    TIME_NOUNS,
    TITLES,
)

_SETTLED = frozenset(
    {"conj", "cc", "case", "mark", "fixed", "parataxis", "discourse", "vocative", "compound:prt"}
    | {"flat", "flat:name", "flat:foreign", "expl"}
)

_MODIFYING = frozenset({"advmod", "amod", "obl", "dep"})


def join_names(sentence: Sentence) -> None:
    """The later words of a name are `flat:name` of the first, and `flat` of a title."""
    for before, word in zip(sentence, sentence[1:], strict=False):
        first = before.head if before.relation.startswith("flat") and before.head else before
        is_linked = word.head in (before, first) or first.head is word
        if word.pos != "PROPN" or not is_linked or word.relation in ("conj", "nmod:poss"):
            continue
        if first.text in TITLES or first.lemma in TITLES:
            relation = "flat"
        elif before.pos == "PROPN" and first.relation != "nmod:poss" or word.head is first:
            if before.pos != "PROPN":
                continue
            relation = "flat:name"
        else:
            continue
        if first.head is word:
            first.replace(word, relation)
        else:
            word.attach(first, relation)
            first.adopt(word.children)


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
    for day, month in zip(sentence, sentence[1:], strict=False):
        if month.lemma in MONTHS and day.form[0].isdigit() and month.head is day:
            month.replace(day, "amod")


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
    if word.text in ("því", "alls", "nokkuð", "ekkert") and not word.children:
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


def head_with_modified_word(sentence: Sentence) -> None:
    """IcePaHC often has the first word of a phrase as its head: "mjög mikið", "góð bók"."""
    for word, head in arcs(sentence):
        if word.start != head.place + 1 or word.has("cc", "case") or word.is_verb:
            continue
        if word.relation == "nsubj":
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


def join_ranges(sentence: Sentence) -> None:
    """In "2 til 3 ár" and "2–3 ár" the second number is an `nmod` of the first."""
    for first, link, last in zip(sentence, sentence[1:], sentence[2:], strict=False):
        if (
            first.pos == last.pos == "NUM"
            and link.text in ("til", "–", "—", "-")
            and not link.children
        ):
            if first.head is last or last.head is not first and first.head in (last.head, None):
                first.attach(last.head, last.relation)
            last.attach(first, "nmod")
            first.adopt(last.children)
            if link.text == "til":
                link.pos = "ADP"
                link.attach(last, "case")
            after = sentence[min(last.place + 1, len(sentence) - 1)]
            if after.head is first and after.pos == "NOUN":
                after.replace(first, "nummod")
                last.attach(first)


def _is_object(word: Word, verb: Word) -> bool:
    """Whether an accusative that the treebank gives no function is an object all the same."""
    if verb.has("obj", "xcomp", "ccomp") or verb.lemma in LINKING_VERBS or word.case != "Acc":
        return False
    is_time = word.lemma in TIME_NOUNS or word.lemma.endswith(TIME_ENDINGS)
    is_adverbial = is_time or word.lemma in ("vegur", "leið", "allur", "megin")
    return (word.relation == "dep" or word.pos == "PRON") and not is_adverbial
