"""All the suspicions about a sentence, each with the forms that would mend it."""

from collections.abc import Iterator
from os.path import commonprefix

from .groups import find_groups
from .mending import clashing, inflect
from .modifiers import check_modifiers
from .prepositions import check_prepositions
from .sentence import Clues, Sentence, Suspicion
from .subjects import check_subjects

_CHECKS = (check_modifiers, check_prepositions, check_subjects)


def find_suspicions(sentence: Sentence) -> Iterator[Suspicion]:
    groups = find_groups(sentence)
    for check in _CHECKS:
        for suspicion in check(sentence, groups):
            if suspicion.changes:
                yield suspicion._replace(
                    clues={**suspicion.clues, **_change_clues(sentence, suspicion)}
                )


def agreeing_forms(sentence: Sentence, suspicion: Suspicion) -> dict[int, str]:
    """The new form of each word to change. Empty unless BÍN has them all."""
    forms = {}
    for index, tag, lemma, wanted in suspicion.changes:
        if not (form := inflect(sentence.words[index].text, tag, lemma, wanted)):
            return {}
        forms[index] = form
    return forms


def _change_clues(sentence: Sentence, suspicion: Suspicion) -> Clues:
    """A slip is usually a letter or two away from the right form."""
    change = suspicion.changes[0]
    word = sentence.words[change.word]
    clues: Clues = {
        "clash": "+".join(clashing([change])),
        "changed word": word.kind,
        # The tagger and the parser go wrong less in a short sentence.
        "sentence length": min(len(sentence.words) // 8, 4),
        "letters": None,
    }
    if form := agreeing_forms(sentence, suspicion).get(change.word):
        stem = len(commonprefix([word.form, form.lower()]))
        clues["letters"] = min(4, max(len(form), len(word.form)) - stem)
        clues["ending"] = f"{word.form[stem:]}>{form[stem:]}"
    return clues
