"""Model words from BÍN."""

from typing import NamedTuple

from ...common.database import bin_paradigm, official_entries
from ...tagset.bin import INDECLINABLE_ADJECTIVE, bin_tags

# What a user may write after a model word to say which word is meant, by BÍN's word class.
CLASS_NAMES = {
    "kk": ("masc", "noun", "kk"),
    "kvk": ("fem", "noun", "kvk"),
    "hk": ("neut", "noun", "hk"),
    "lo": ("adj", "lo"),
    "so": ("verb", "so"),
}


class BinWord(NamedTuple):
    lemma: str
    word_class: str
    # In BÍN's core vocabulary of current, standard words.
    is_core: bool
    forms: dict[str, list[str]]


def bin_word(bin_id: int) -> BinWord | None:
    """A noun, adjective or verb with its standard forms; None if the id is not such a word's."""
    entries = [entry for entry in bin_paradigm(bin_id) if entry.is_official or entry.is_suffix]
    if not entries or entries[0].word_class not in CLASS_NAMES:
        return None
    lemma, word_class = entries[0].lemma, entries[0].word_class
    standard: dict[str, dict[str, None]] = {}
    others: dict[str, dict[str, None]] = {}
    for entry in sorted(entries, key=lambda entry: entry.mark):
        for tag in bin_tags(lemma, word_class, entry.mark):
            (standard if entry.is_standard_form else others).setdefault(tag, {})[entry.form] = None
    if word_class == "lo" and all(entry.form == lemma for entry in entries):
        standard, others = {tag: {lemma: None} for tag in INDECLINABLE_ADJECTIVE}, {}
    forms = {tag: list(forms) for tag, forms in (others | standard).items()}
    return BinWord(lemma, word_class, entries[0].is_core, forms) if forms else None


def bin_words(lemma: str) -> list[BinWord]:
    """The nouns, adjectives and verbs that have just this lemma."""
    ids = {entry.bin_id for entry in official_entries(lemma) if entry.lemma == lemma}
    return [word for word in map(bin_word, sorted(ids)) if word and word.lemma == lemma]


def bin_lemmas(form: str) -> list[str]:
    """The lemmas of the nouns, adjectives and verbs that have a form."""
    entries = official_entries(form) or official_entries(form.lower())
    return sorted({entry.lemma for entry in entries if entry.word_class in CLASS_NAMES})
