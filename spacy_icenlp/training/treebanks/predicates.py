"""Auxiliaries and the copula give way to the word that carries the meaning."""

from .tree import NOUNS, Sentence, Word
from .vocabulary import (
    MODALS,
    PERFECT_AUXILIARIES,
    PLACE_ADVERBS,
    PREDICATIVE_ADVERBS,
    PURPOSES,
    TIME_NOUNS,
)


def demote_auxiliaries(sentence: Sentence) -> None:
    """The auxiliaries are those of our own UPOS, and "vera" in "vera að lesa"."""
    governed = {verb: main for verb in sentence if (main := _governed(verb))}
    for verb, main in governed.items():
        while main.relation == "aux" and main.head:
            main = main.head
        main.replace(verb, "aux")
        verb.pos = "AUX"


def _governed(verb: Word) -> Word | None:
    for main in verb.dependents("xcomp") if verb.is_verb else ():
        is_marked = main.has("mark")
        if main.verb_form == "Inf":
            is_progressive = verb.lemma == "vera" and is_marked and _is_progressive(verb)
            if is_progressive or verb.lemma in MODALS and not is_marked:
                return main
        elif main.verb_form in ("Sup", "Part"):
            is_active = not verb.text.endswith("st")
            if verb.lemma in PERFECT_AUXILIARIES | {"vera", "verða"} and is_active:
                return main
    return None


def _is_progressive(verb: Word) -> bool:
    """Not so in "markmiðið er að vinna", nor in "um slys er að ræða"."""
    complements = verb.dependents("xcomp")
    subjects = [word.lemma for word in verb.dependents("nsubj")]
    between = [one for one in verb.dependents("obl") if one.place < complements[0].place]
    if any(_is_place(one) and one.place > verb.place for one in between):
        return False
    return len(complements) == 1 and not PURPOSES.intersection(subjects)


def put_subjects_first(sentence: Sentence) -> None:
    """Of two nouns on either side of "vera", the first is the subject."""
    for verb in sentence:
        nouns = [one for one in verb.dependents("xcomp", "nsubj") if one.pos in NOUNS]
        if verb.lemma == "vera" and [one.relation for one in nouns] == ["xcomp", "nsubj"]:
            predicate, subject = nouns
            if predicate.place < verb.place < subject.place and predicate.case == "Nom":
                predicate.relation, subject.relation = "nsubj", "xcomp"


def demote_copulas(sentence: Sentence) -> None:
    """The copula depends on its predicate. It stays the head of a clause that has none."""
    for verb in sentence:
        if verb.is_verb and verb.lemma == "vera" and verb.relation != "aux":
            verb.pos = "AUX"
            if predicate := _predicate(verb):
                predicate.replace(verb, "cop")


def _predicate(verb: Word) -> Word | None:
    complements = [one for one in verb.dependents("xcomp", "obj") if not one.has("mark")]
    complements = [one for one in complements if one.verb_form in ("", "Pres")]
    if complements:
        return min(complements, key=lambda word: (word.pos == "PRON", word.place))
    subjects = verb.dependents("nsubj")
    if len(subjects) > 1:
        return subjects[-1]
    if subjects:
        # In "málið er að hann fór" the clause cannot be the predicate: it has its own subject.
        for clause in verb.dependents("csubj"):
            clause.relation = "ccomp" if clause.is_finite or clause.has("nsubj") else "xcomp"
    places = [word for word in verb.dependents("obl", "advmod", "compound:prt") if _is_place(word)]
    later = [word for word in places if word.place > verb.place]
    if verb.has("ccomp", "xcomp"):
        infinitives = [one for one in verb.dependents("xcomp") if one.verb_form == "Inf"]
        return infinitives[0] if subjects and infinitives and not later else None
    if later or places:
        return later[0] if later else places[-1]
    times = [one for one in verb.dependents("obl") if one.has("case") and one.place > verb.place]
    is_existential = verb.has("expl") or any(one.place > verb.place for one in subjects)
    return times[0] if times and not is_existential else None


def _is_place(word: Word) -> bool:
    if word.has("case"):
        return word.lemma not in TIME_NOUNS and word.pos != "ADV"
    return word.text in PLACE_ADVERBS | PREDICATIVE_ADVERBS
