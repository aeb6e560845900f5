"""Coordination: the first conjunct is the head, and a coordinator belongs to the next."""

from .tree import NOMINALS, NOUNS, Sentence, Word, arcs, next_word, phrase_from
from .vocabulary import CORRELATIVES, SAYING_VERBS

_NOT_COORDINATING = ("mark", "case", "fixed")
# What the treebanks may call a quotation before its verb.
_QUOTED = ("parataxis", "xcomp", "dep", "acl")


def mark_comparisons(sentence: Sentence) -> None:
    """Before a phrase that is no conjunct, "en" means "than"."""
    for word, head in arcs(sentence):
        is_modifier = head.relation in ("obl", "advcl", "advmod") and head.place > word.place
        if word.text == "en" and word.relation == "cc" and is_modifier:
            word.pos, word.relation = "SCONJ", "mark"


def attach_coordinators(sentence: Sentence) -> None:
    """A coordinator depends on the phrase after it, which is a conjunct of a like one before."""
    for word, head in arcs(sentence):
        if word.text in ("heldur", "enda") and head.relation == "conj" and head.start == word.place:
            word.pos = "CCONJ" if word.pos == "ADV" and head.is_finite else word.pos
        if word.relation != "cc" and (word.pos != "CCONJ" or word.relation in _NOT_COORDINATING):
            continue
        word.relation = "cc"
        after = next_word(sentence, word.end)
        if after is None or word.text in CORRELATIVES:
            continue
        before = [one for one in head.children if one.place < word.place]
        if head.place > word.place and (head.relation == "conj" or not before):
            phrase = head
        elif head.place > word.place and _is_first_conjunct(before[-1], head):
            # IcePaHC may have the last of two phrases as their head.
            head.attach(before[-1], "conj")
            before[-1].adopt(before[:-1])
            continue
        else:
            word.attach(None)
            phrase = phrase_from(after)
            word.attach(phrase, "cc")
        if phrase.head and phrase.relation != "conj" and (first := _first_conjunct(phrase)):
            phrase.attach(first, "conj")


def _is_first_conjunct(word: Word, head: Word) -> bool:
    are_nouns = word.pos in NOUNS and head.pos in NOUNS and word.relation in ("obl", "obj", "dep")
    return are_nouns or word.has("case") and head.has("case")


def _first_conjunct(word: Word) -> Word | None:
    head = word.head
    if head is None:
        return None
    before = [one for one in head.children if one.place < word.place and one.relation != "cc"]
    candidates = [*before[-1:], *([head] if head.place < word.place else [])]
    alike = [one for one in candidates if _kind(one) == _kind(word)]
    if not alike and before and not word.is_verb and word.relation != "nsubj":
        # Predicates and adverbials need not be alike: "glaður og í góðu skapi".
        alike = [one for one in before[-1:] if one.relation in ("xcomp", "obl", "advmod", "dep")]
    return alike[0] if alike else None


def _kind(word: Word) -> str:
    if word.is_verb and word.verb_form not in ("Part", "Pres"):
        return word.verb_form
    return "NOUN" if word.pos in NOMINALS else "ADJ" if word.is_verb else word.pos


def head_with_first_conjunct(sentence: Sentence) -> None:
    """All conjuncts of a series depend on the first."""
    for word, head in arcs(sentence):
        if word.relation != "conj":
            continue
        if word.place < head.place:
            head.attach(word, "conj")
            shared = [one for one in head.children if one.place < word.place]
            word.adopt(shared + head.dependents("conj"))
        elif head.relation == "conj" and head.head and not head.has("cc"):
            word.attach(head.head)


def attach_quotations(sentence: Sentence) -> None:
    """What is said is the `ccomp` of a verb of saying that follows it: "Já, sagði hún".

    Inside the quotation, the verb is `parataxis`.
    """
    for verb in sentence[1:]:
        is_saying = verb.lemma in SAYING_VERBS and verb.is_finite and verb.has("nsubj")
        if not is_saying or sentence[verb.place - 1].pos != "PUNCT" or verb.has("ccomp", "obj"):
            continue
        before = [child for child in verb.children if child.place < verb.place]
        if before:
            verb.adopt([one for one in before if one.relation in _QUOTED][:1], "ccomp")
        elif verb.relation in ("conj", "parataxis"):
            *_, root = verb.ancestors()
            later = [one for head in verb.ancestors() for one in head.children]
            later = [one for one in later if one.place > verb.place]
            verb.relation = "parataxis"
            if root.place < verb.place and all(one.relation == "conj" for one in later):
                root.attach(verb, "ccomp")
                verb.adopt(one for one in later if not one.has("nsubj"))


def label_juxtaposition(sentence: Sentence) -> None:
    """With no coordinator in the series, a clause is `parataxis` and a second noun `appos`."""
    for head in sentence:
        for word in head.dependents("parataxis"):
            if word.has("cc") and word.place > head.place:
                word.relation = "conj"
        series = head.dependents("conj")
        while series and not series[-1].has("cc"):
            word = series.pop()
            if word.is_finite != head.is_finite or word.has("nsubj", "expl", "csubj"):
                word.relation = "parataxis"
            elif head.pos in NOMINALS and word.pos in NOMINALS and len(head.dependents("conj")) < 2:
                word.relation = "nmod" if word.has("case") else "appos"
