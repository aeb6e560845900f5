"""Coordination: the first conjunct is the head, and a coordinator belongs to the next."""

from .tree import NOMINALS, Sentence, Word, arcs, next_word, phrase_from
from .vocabulary import CORRELATIVES, SAYING_VERBS


def mark_comparisons(sentence: Sentence) -> None:
    """ "En" before a phrase that is no conjunct means "than"."""
    for word, head in arcs(sentence):
        is_modifier = head.relation in ("obl", "advcl", "advmod") and head.place > word.place
        if word.text == "en" and word.relation == "cc" and is_modifier:
            word.pos, word.relation = "SCONJ", "mark"


def attach_coordinators(sentence: Sentence) -> None:
    """A coordinator depends on the phrase after it, which is a conjunct of a like one before."""
    for word, head in arcs(sentence):
        if word.relation != "cc" and (word.pos != "CCONJ" or word.relation in _NOT_COORDINATING):
            continue
        word.relation = "cc"
        after = next_word(sentence, word.end)
        if after is None or word.text in CORRELATIVES:
            continue
        before = [one for one in head.children if one.place < word.place]
        if head.place > word.place and (head.relation == "conj" or not before):
            phrase = head
        elif head.place > word.place and before[-1].has("case") and head.has("case"):
            # IcePaHC has the last of two prepositional phrases as their head.
            head.attach(before[-1], "conj")
            before[-1].adopt(before[:-1])
            continue
        else:
            word.attach(None)
            phrase = phrase_from(after)
            word.attach(phrase, "cc")
        if phrase.head and phrase.relation != "conj" and (first := _first_conjunct(phrase)):
            phrase.attach(first, "conj")


_NOT_COORDINATING = ("mark", "case", "fixed")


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
            word.adopt(head.dependents("conj"))
        elif head.relation == "conj" and head.head and not head.has("cc"):
            word.attach(head.head)


def attach_quotations(sentence: Sentence) -> None:
    """What is said is the `ccomp` of a verb of saying that follows it: "Já, sagði hún"."""
    for verb in sentence:
        if verb.lemma in SAYING_VERBS and verb.is_finite and not verb.has("ccomp"):
            for clause in verb.dependents("parataxis")[:1]:
                clause.relation = "ccomp" if clause.place < verb.place else clause.relation
    for verb, head in arcs(sentence):
        if verb.relation not in ("conj", "parataxis") or verb.lemma not in SAYING_VERBS:
            continue
        is_inverted = verb.start == verb.place and verb.has("nsubj") and verb.is_finite
        if not is_inverted or verb.has("ccomp", "obj") or sentence[verb.place - 1].pos != "PUNCT":
            continue
        later = [child for child in head.children if child.place > verb.place]
        if head.place > verb.place or any(child.relation != "conj" for child in later):
            verb.relation = "parataxis"
        elif head.head is None:
            head.attach(verb, "ccomp")
            verb.adopt(child for child in later if not child.has("nsubj"))


def label_juxtaposition(sentence: Sentence) -> None:
    """With no coordinator in the series, a clause is `parataxis` and a second noun `appos`."""
    for head in sentence:
        series = head.dependents("conj")
        while series and not series[-1].has("cc"):
            word = series.pop()
            if word.is_finite != head.is_finite or word.has("nsubj", "expl", "csubj"):
                word.relation = "parataxis"
            elif head.pos in NOMINALS and word.pos in NOMINALS and len(head.dependents("conj")) < 2:
                word.relation = "nmod" if word.has("case") else "appos"
