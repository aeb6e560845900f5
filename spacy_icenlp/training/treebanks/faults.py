"""What shows that a sentence is still wrong after the repairs. Training leaves those out."""

import re
from collections.abc import Iterator

from .tree import FUNCTION_WORDS, Sentence, Word, arcs

_LEAVES = frozenset({"case", "mark", "cc", "aux", "cop", "fixed", "expl"})
# Numbers in pieces, markup, and "m.a." wrongly written out.
_GARBLED = re.compile(r"\d : \d|\d , \d{3}\b(?! ,)|<|meira annars")
# Objects and relative clauses may stand apart from their heads. These seldom do, but by mistake.
_LOCAL = _LEAVES | {"nsubj", "nmod", "advmod", "conj", "det"}
_MAIN = frozenset({"root", "conj", "parataxis"})
_RIGHTWARD = frozenset({"conj", "appos", "fixed", "flat", "flat:name", "flat:foreign"})


def faults(sentence: Sentence) -> Iterator[str]:
    if sum(word.head is None for word in sentence) > 1:
        yield "several roots"
    if _GARBLED.search(" ".join(word.form for word in sentence)):
        yield "garbled text"
    for word in sentence:
        yield from _of_head(word)
    for word, head in arcs(sentence):
        yield from _of_arc(word, head)
        if word.relation in _LOCAL and _crosses(sentence, word, head):
            yield "crossing arcs"


def _crosses(sentence: Sentence, word: Word, head: Word) -> bool:
    between = sentence[min(word.place, head.place) + 1 : max(word.place, head.place)]
    return any(one.pos != "PUNCT" and head not in one.ancestors() for one in between)


def _of_head(word: Word) -> Iterator[str]:
    if len(word.dependents("nsubj", "csubj")) > 1:
        yield "two subjects"
    if len(word.dependents("obj")) > 1:
        yield "two objects"
    if word.relation == "det" and word.has("nmod", "appos", "acl"):
        yield "a determiner with modifiers"
    helpers = word.dependents("aux", "cop")
    if sum(one.is_finite for one in (word, *helpers)) > 1:
        yield "two finite verbs"
    modifiers = [one for one in word.children if one.relation not in ("fixed", "conj", "punct")]
    if word.relation in _LEAVES and modifiers:
        yield "a function word with dependents"
    if word.pos in FUNCTION_WORDS and word.has("nsubj", "obj", "obl", "cop") and word.text != "til":
        yield "a function word as predicate"


def _of_arc(word: Word, head: Word) -> Iterator[str]:
    relation = word.relation
    is_cut_off = word.form.endswith("-") and word.has("conj")
    if is_cut_off and relation == "nmod:poss" and word.end + 1 == head.place:
        yield "a compound in pieces"
    if relation == "dep":
        yield "no relation"
    if relation in _RIGHTWARD and word.place < head.place:
        yield "a head after its conjunct or name"
    if relation in ("cc", "mark") and word.place > head.place:
        yield "a conjunction after its phrase"
    may_open = head.relation in ("conj", "root", "ccomp", "parataxis") or head.has("conj")
    if relation == "cc" and not may_open:
        yield "a coordinator without conjuncts"
    if relation in ("aux", "cop") and word.pos != "AUX":
        yield "a main verb as auxiliary"
    if relation == "xcomp" and (word.is_finite or word.has("nsubj")):
        yield "a whole clause as xcomp"
    if relation == "nsubj" and not (head.is_verb or head.has("cop") or head.relation in _MAIN):
        yield "a subject without a verb"


def join_roots(sentence: Sentence) -> None:
    """Make one tree of a sentence that has to be kept."""
    first, *others = [word for word in sentence if word.head is None]
    first.adopt(others, "parataxis")
