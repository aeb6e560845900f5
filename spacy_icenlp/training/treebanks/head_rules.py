"""GreynirCorpus's phrases as dependencies.

The finite verb heads its clause here, and each further verb is an `xcomp` of the one before.
Relations that follow from the word classes are left as `dep`.
"""

from collections.abc import Sequence
from itertools import takewhile

from .noun_phrases import noun_phrase
from .phrases import Node, Part, conjuncts, content, coordinate
from .tree import FUNCTION_WORDS, Word
from .verb_groups import chain, main_verb
from .vocabulary import PREPOSITIONS

_FUNCTIONS = {"SUBJ": "nsubj", "OBJ": "obj", "IOBJ": "iobj", "PRD": "xcomp"}
_RELATIONS = {
    "NP-ES": "expl", "NP-SOURCE": "nsubj", "ADVP-PCL": "compound:prt", "CP-THT": "ccomp",
    "CP-QUE": "ccomp", "CP-QUOTE": "ccomp", "S-QUOTE": "ccomp", "IP-INF": "xcomp",
    "CP-REL": "acl:relcl", "CP-EXPLAIN": "parataxis", "S-EXPLAIN": "parataxis",
    "S-PREFIX": "parataxis", "TO": "mark", "nhm": "mark", "C": "mark", "P": "case",
}  # fmt: skip
_CLAUSES = frozenset({"S0", "S", "IP", "VP", "CP"})


def convert(node: Node) -> list[Part]:
    """Join a phrase's words, and return what it adds to the phrase above: as a rule, one part."""
    if node.words:
        return _terminal(node)
    parts = [part for child in node.children for part in convert(child)]
    words = content(parts)
    if not words:
        return parts
    if node.label in ("P", "C", "TO"):
        for part in words if node.label == "C" else ():
            _class_as_conjunction(part.head, is_last=part is words[-1])
        return [Part(node.label, part.head) for part in words]
    kind = node.label.partition("-")[0]
    if node.label.startswith("CP-ADV"):
        # The conjunction may be spelt like a coordinator: "meira en", "eins og".
        for part in takewhile(lambda part: part.head.text != "," and part.kind in ("C", ""), words):
            if part.is_coordinator:
                part.head.pos, part.label = "SCONJ", "TO"
    phrases = [part for part in words if part.kind == "PP"]
    is_series = any(part.is_coordinator or part.kind == "P" for part in words)
    if kind == "ADVP" and phrases and not is_series:
        # Each of "hér á landi" or "klukkan tvö í dag" modifies the verb.
        rest = [part for part in words if part not in phrases]
        return [Part(node.label, noun_phrase(rest)), *phrases] if rest else phrases
    if kind in _CLAUSES or any(part.kind in ("VP", "IP") for part in words[:1]):
        head = _clauses(parts)
    elif kind == "PP" or any(part.kind == "P" for part in words):
        head = coordinate([_prepositional(group) for group in conjuncts(parts, _is_object)])
    else:
        head = noun_phrase(parts)
    # A mark at the edge of a phrase may divide the phrase above.
    return [*parts[: parts.index(words[0])][-1:], Part(node.label, head)]


def _class_as_conjunction(word: Word, *, is_last: bool) -> None:
    """The tagged text has an adverb for "til" in "þar til", and for "svo" on its own."""
    if word.pos == "ADV" and word.text in PREPOSITIONS:
        word.pos = "ADP"
    elif is_last and word.text in ("svo", "því", "síðan", "meðan", "þegar", "þó"):
        word.pos = "SCONJ"


def _terminal(node: Node) -> list[Part]:
    parts = [Part(node.label, word) for word in node.words]
    words = [part.head for part in content(parts)]
    if len(words) < 2 or node.label in ("st", "fs", "stt"):
        return parts
    if node.label == "person":
        words[0].adopt(words[1:], "flat:name")
        return [Part(node.label, words[0])]
    if words[-1].pos in FUNCTION_WORDS:
        return parts
    if words[0].text in ("í", "á", "að", "til", "um", "af", "með", "fyrir", "frá", "meðal"):
        head = noun_phrase(content(parts)[1:])
        words[0].attach(head, "case")
        return [Part("PP", head)]
    return [Part(node.label, noun_phrase(parts))]


def _is_object(part: Part) -> bool:
    return part.kind in ("NP", "PP", "CP", "IP")


def _prepositional(group: Sequence[Part]) -> Word:
    parts = content(group)
    first = next((index for index, part in enumerate(parts) if part.kind == "P"), 0)
    rest = [part for part in parts[first:] if part.kind not in ("P", "C")]
    objects = [part for part in rest if _is_object(part)]
    if len(rest) > 1 and (not objects or not rest[0].kind and rest[0].head.pos == "NOUN"):
        head = noun_phrase(rest)
        parts = [part for part in parts if part not in rest]
    else:
        head = (objects or rest or parts[-1:])[0].head
    for part in parts:
        word = part.head
        is_case = part.kind == "P" or word.pos in ("ADP", "PART") and not word.children
        word.attach(head, "cc" if part.is_coordinator else "case" if is_case else "dep")
    # The phrase modifies a noun before it: "klukkan 8 í kvöld".
    opener = parts[0].head if parts else head
    if first and opener.pos == "NOUN" and (opener.children or opener.case != "Dat"):
        head.attach(opener, "dep")
        return opener
    return head


def _is_verbal(part: Part) -> bool:
    if part.kind in ("VP", "S", "S0") or part.label in ("IP", "CP-QUOTE"):
        return True
    return not part.kind and part.head.is_verb


def _clauses(parts: Sequence[Part]) -> Word:
    sources = [part for part in parts if part.label == "CP-SOURCE" and part.head.is_finite]
    rest = [part for part in parts if part not in sources[:1]]
    if sources and content(rest):
        _clauses(rest).attach(sources[0].head, "ccomp")
        return sources[0].head
    first, *others = [_clause(content(group)) for group in conjuncts(parts, _is_verbal)]
    for other in others:
        other.attach(main_verb(first) if other.is_verb and not other.is_finite else first, "conj")
    return first


def _clause(parts: Sequence[Part]) -> Word:
    verbal = [part for part in parts if _is_verbal(part)]
    verbs = [part.head for part in verbal if part.kind in ("VP", "") and part.head.is_verb]
    if verbs:
        top = chain(verbs)
    else:
        main = [part for part in verbal if part.label != "S-PREFIX"]
        top = (main or verbal or [_predicate(parts)])[0].head
    bottom = main_verb(top)
    last: Part | None = None
    for index, part in enumerate(parts):
        word = part.head
        if word is top or word in verbs:
            continue
        relation = "parataxis" if part in verbal else _relation(part)
        if part.label == "IP" and verbs:
            relation = "ccomp" if word.is_finite else "xcomp"
        is_conjunct = last and last.kind == part.kind and parts[index - 1].is_coordinator
        if is_conjunct and last and word.place > top.place:
            word.attach(last.head, "conj")
            continue
        if part.is_coordinator:
            word.attach(top, "cc")
            continue
        is_low = relation in ("obj", "iobj", "xcomp", "ccomp") or word.place > bottom.place
        word.attach(bottom if is_low and relation != "nsubj" else top, relation)
        last = part
    return top


def _predicate(parts: Sequence[Part]) -> Part:
    """The head of a clause with no verb."""
    rest = [part for part in parts if part.kind not in ("C", "P", "TO")] or parts
    predicates = [part for part in rest if part.label == "NP-PRD"]
    return (predicates or [part for part in rest if part.kind in ("NP", "CP", "IP")] or rest)[0]


def _relation(part: Part) -> str:
    function = _FUNCTIONS.get(part.label.rpartition("-")[2])
    if part.label.startswith("CP-ADV"):
        return "advcl"
    if function and part.kind in ("CP", "IP"):
        return "csubj" if function == "nsubj" else "ccomp" if part.kind == "CP" else "xcomp"
    if part.kind == "C" and part.head.pos not in FUNCTION_WORDS:
        return "dep"
    return function or _RELATIONS.get(part.label, "advmod" if part.kind == "ADVP" else "dep")
