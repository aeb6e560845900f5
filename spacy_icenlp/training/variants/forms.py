"""Puts a tagged word into another form, by BÍN."""

from functools import cache

from ...common.database import bin_entries, bin_paradigm
from ...tagset.bin import bin_tags
from ..corpus import Word

_CASES = "noþe"
# By person and number, as a tag spells them.
_PRONOUNS = {
    "1e": ("ég", "mig", "mér", "mín"),
    "2e": ("þú", "þig", "þér", "þín"),
    "1f": ("við", "okkur", "okkur", "okkar"),
    "2f": ("þið", "ykkur", "ykkur", "ykkar"),
}
_POSSESSIVE_INITIALS = {"1e": "m", "2e": "þ"}
_REFLEXIVES = ("sig", "sér", "sín")


def pronoun(person: str, case: str = "n") -> Word:
    form = _PRONOUNS[person][_CASES.index(case)]
    return Word(form, f"fp{person}{case}", _PRONOUNS[person[0] + "e"][0])


def follow_subject(word: Word, old: str, new: str) -> Word:
    """A word of a clause whose subject changes person: "sér" and "sinn" change with it."""
    form = word.form.lower()
    if word.tag[:2] == "fp" and (form in _REFLEXIVES or old[0] != "3" and word.tag[2:4] == old):
        return pronoun(new, word.tag[4])
    if word.tag[:2] == "fe" and form[0] in ("s", _POSSESSIVE_INITIALS.get(old)):
        if initial := _POSSESSIVE_INITIALS.get(new):
            return word._replace(form=initial + form[1:], lemma=initial + "inn")
        return pronoun(new, "e")
    return word


def conjugate(verb: Word, tag: str, attached: bool = False) -> Word | None:
    """The verb's form for `tag`, with its subject `attached` as in "ferðu" and "farðu"."""
    form = _form(verb.form.lower(), verb.tag, verb.lemma, tag, attached)
    return Word(form, tag, verb.lemma) if form else None


@cache
def _form(form: str, own_tag: str, own_lemma: str, tag: str, attached: bool) -> str:
    verbs = [
        number
        for lemma, number, word_class, _, _, mark in bin_entries(form)
        if word_class == "so" and own_lemma in ("", lemma)
        if own_tag in bin_tags(lemma, word_class, mark) and not mark.startswith("OP")
    ]
    forms = {_paradigm(number).get((tag, attached), "") for number in verbs} - {""}
    # Verbs that are spelled alike may part ways in the new form.
    return forms.pop() if len(forms) == 1 else ""


@cache
def _paradigm(number: int) -> dict[tuple[str, bool], str]:
    forms: dict[tuple[str, bool], str] = {}
    for entry in bin_paradigm(number):
        # A digit marks a less usual form.
        if not entry.mark.startswith("OP") and not entry.mark[-1].isdigit():
            attached = entry.mark.startswith("SP") or entry.mark.endswith("BH-ET")
            for tag in bin_tags(entry.lemma, entry.word_class, entry.mark):
                forms.setdefault((tag, attached), entry.form)
    return forms
