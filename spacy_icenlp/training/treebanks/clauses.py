"""The relations of clauses, from their markers, their verb's form and what they depend on."""

from .nominals import is_nominal
from .tree import NOMINALS, Sentence, Word, arcs
from .verb_groups import finite_verb, main_verb
from .vocabulary import COMPLEMENTISERS, QUESTION_WORDS, RELATIVE_MARKERS

_SETTLED = frozenset(
    {"conj", "parataxis", "csubj", "fixed", "flat:name", "flat:foreign"}
    | {"case", "mark", "aux", "cop"}
)


def lift_predicates(sentence: Sentence) -> None:
    """An adjective before "að" is outside the clause: "mér þykir gott að synda"."""
    for verb, head in arcs(sentence):
        markers = [word.place for word in verb.dependents("mark") if word.text == "að"]
        if markers and head.is_verb and verb.relation != "conj":
            before = [one for one in verb.children if head.place < one.place < markers[0]]
            head.adopt(one for one in before if one.pos == "ADJ" or one.relation == "nsubj")


def label_clauses(sentence: Sentence) -> None:
    for verb, head in arcs(sentence):
        if not verb.is_verb or verb.relation in _SETTLED:
            continue
        markers = {word.text for word in verb.dependents("mark")}
        if verb.relation == "acl:relcl" and not is_nominal(head):
            before = sentence[max(verb.start - 1, 0)]
            if before.pos in NOMINALS and before.head is head:
                verb.attach(head := before)
        if verb.relation == "nsubj":
            verb.relation = "csubj"
        elif is_nominal(head):
            verb.relation = _under_noun(verb, head, markers)
        elif markers - COMPLEMENTISERS or verb.relation == "acl:relcl":
            verb.relation = "advcl"
        elif verb.is_finite:
            verb.relation = _finite(verb, head, markers)
        elif _is_absolute(verb, head):
            verb.relation = "advcl"
        elif verb.relation != "advcl" or verb.verb_form == "Inf" and head.pos != "ADV":
            verb.relation = "xcomp"


def _is_absolute(verb: Word, head: Word) -> bool:
    """Whether a participle is adverbial: "að því loknu", "miðað við", "kom hlaupandi"."""
    if verb.verb_form == "Pres":
        return head.lemma not in ("vera", "verða")
    if verb.text in ("miðað", "samanborið"):
        return any(word.place < verb.place for word in head.dependents("xcomp", "obl", "obj"))
    return verb.verb_form == "Part" and verb.has("mark") and verb.place < head.place


def _under_noun(verb: Word, noun: Word, markers: set[str]) -> str:
    is_participle = verb.verb_form in ("Part", "Pres", "Sup")
    if is_participle and not markers and not verb.has("nsubj"):
        return "amod" if verb.place < noun.place else "acl"
    is_relative = markers & RELATIVE_MARKERS or verb.relation == "acl:relcl"
    return "acl:relcl" if is_relative else "acl"


def _finite(verb: Word, head: Word, markers: set[str]) -> str:
    if verb.relation == "advcl" or head.pos == "ADV":
        return "advcl"
    if markers or verb.relation == "ccomp" or _is_question(verb):
        return "ccomp"
    # A condition needs no conjunction if its verb comes first.
    return "advcl" if verb.start == verb.place and verb.place < head.place else "parataxis"


def _is_question(verb: Word) -> bool:
    while verb.children and verb.children[0].place < verb.place:
        verb = verb.children[0]
    return verb.lemma in QUESTION_WORDS


def raise_subjects(sentence: Sentence) -> None:
    """An `xcomp` has no subject of its own: in "lét hana fara", "hana" is the object of "lét"."""
    for word, head in reversed(list(arcs(sentence))):
        if word.relation == "xcomp" and head.is_verb:
            for subject in word.dependents("nsubj", "expl"):
                top = finite_verb(head)
                is_object = top.has("nsubj") or subject.case == "Acc" and not head.has("obj")
                subject.attach(head if is_object else top, "obj" if is_object else "nsubj")


def find_clausal_subjects(sentence: Sentence) -> None:
    """In "það er gott að synda" the clause is the subject, and "það" an expletive."""
    for top in sentence:
        if not top.is_finite:
            continue
        for word in top.dependents("nsubj") if main_verb(top).has("xcomp", "ccomp") else ():
            # GreynirCorpus may have the adjective of "þá var erfitt að ..." as the subject.
            is_bare = word.pos == "ADJ" and word.text.endswith("t") and not word.has("det", "nmod")
            if is_bare and word.place > top.place and main_verb(top).lemma == "vera":
                word.attach(main_verb(top), "xcomp")
        subjects = top.dependents("nsubj")
        if any(word.text != "það" or word.has("acl:relcl", "det") for word in subjects):
            continue
        verb = main_verb(top)
        if not top.has("csubj") and (clause := _extraposed(top, verb, subjects)):
            clause.attach(top, "csubj")
        if top.has("csubj") or verb.has("csubj"):
            top.adopt(subjects, "expl")


def _extraposed(top: Word, verb: Word, subjects: list[Word]) -> Word | None:
    is_shared = top.relation in ("conj", "acl:relcl") and not subjects and not top.has("expl")
    clauses = [one for word in subjects for one in word.dependents("acl") if one.place > top.place]
    if verb.lemma in ("vera", "verða", "þykja", "virðast", "reynast"):
        for predicate in verb.dependents("xcomp"):
            # The adjective of a clause is neuter, unlike that in "vorum fljótar að svara".
            is_neuter = predicate.pos != "ADJ" or predicate.text.endswith(("t", "a", "ð", "i"))
            is_relative = is_shared and top.relation == "acl:relcl"
            if is_neuter and not predicate.is_verb and not is_relative:
                clauses += predicate.dependents("xcomp", "ccomp", "acl")
                clauses += verb.dependents("xcomp", "ccomp")
    elif not is_shared and (verb.verb_form == "Part" or top.has("expl")):
        clauses += verb.dependents("ccomp")
    return next((one for one in clauses if _is_bare_clause(one)), None)


def _is_bare_clause(verb: Word) -> bool:
    markers = {word.text for word in verb.dependents("mark")}
    return verb.is_verb and markers <= COMPLEMENTISERS and (bool(markers) or verb.is_finite)


def find_expletives(sentence: Sentence) -> None:
    """Beside another subject, "það" is an expletive."""
    for verb in sentence:
        subjects = verb.dependents("nsubj")
        if len(subjects) > 1 and subjects[0].text == "það":
            subjects[0].relation = "expl"
        for word in verb.dependents("expl"):
            for clause in word.dependents("acl", "ccomp", "xcomp"):
                clause.attach(verb, "csubj")
