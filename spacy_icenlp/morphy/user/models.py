"""Model words from BÍN."""

from functools import cache
from typing import NamedTuple

from islenska import Bin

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


@cache
def _database() -> Bin:
    return Bin(only_bin=True)


def bin_word(bin_id: int) -> BinWord | None:
    """A noun, adjective or verb with its standard forms; None if the id is not such a word's."""
    entries = _database().lookup_id(bin_id)
    if not entries or entries[0].ofl not in CLASS_NAMES:
        return None
    lemma, word_class = entries[0].ord, entries[0].ofl
    standard: dict[str, dict[str, None]] = {}
    others: dict[str, dict[str, None]] = {}
    for entry in sorted(entries, key=lambda entry: entry.mark):
        for tag in bin_tags(lemma, word_class, entry.mark):
            (standard if entry.beinkunn == 1 else others).setdefault(tag, {})[entry.bmynd] = None
    if word_class == "lo" and all(entry.bmynd == lemma for entry in entries):
        standard, others = {tag: {lemma: None} for tag in INDECLINABLE_ADJECTIVE}, {}
    forms = {tag: list(forms) for tag, forms in (others | standard).items()}
    return BinWord(lemma, word_class, entries[0].birting == "K", forms) if forms else None


def bin_words(lemma: str) -> list[BinWord]:
    """The nouns, adjectives and verbs that have just this lemma."""
    ids = {entry.bin_id for entry in _database().lookup(lemma)[1] if entry.ord == lemma}
    return [word for word in map(bin_word, sorted(ids)) if word and word.lemma == lemma]


def bin_lemmas(form: str) -> list[str]:
    """The lemmas of the nouns, adjectives and verbs that have a form."""
    entries = _database().lookup(form)[1]
    return sorted({entry.ord for entry in entries if entry.bin_id and entry.ofl in CLASS_NAMES})
