"""Lemmas as the grammar and the verb frames name them."""

from ..lemmatizer.lemmas import shipped_chooser
from ..morphy import shipped_analyzer
from ..tagset import features


def look_up_lemma(word: str, tag: str) -> str:
    """The shipped lemmatiser's lemma for a word and an inner tag, for a Doc that has no lemmas."""
    if not word.strip():
        return word
    if "proper" in features(tag) and word.islower():
        word = word.title()
    return shipped_chooser().lemma(shipped_analyzer().profiles[word], tag)


def grammar_lemma(lemma: str, is_middle: bool) -> str:
    """In lower case, and a middle verb as a verb of its own: `finnast`, not `finna`."""
    lemma = lemma.lower()
    return lemma + "st" if is_middle and not lemma.endswith("st") else lemma
