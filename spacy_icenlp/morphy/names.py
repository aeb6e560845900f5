"""Analyses for names that no lexicon lists in full."""

from .guessers import Listed, Weights

_PERSON_TAGS = tuple(f"n{gender}e{case}-s" for gender in "kv" for case in "noþe")
_PATRONYMICS = {
    "syni": ("son", ("nkeþ-s",)),
    "sonar": ("son", ("nkee-s",)),
    "dóttir": ("dóttir", ("nven-s",)),
    "dóttur": ("dóttir", ("nveo-s", "nveþ-s", "nvee-s")),
}
# A weak adjective before a place name, by gender: its oblique and its nominative ending.
_WEAK_ENDINGS = {"k": ("a", "i"), "v": ("u", "a")}
# How much less likely a reading is if the first part does not inflect along, or has another gender.
_LAST_PART_ONLY = 0.3
_OTHER_GENDER = 0.01
# A foreign name seldom stands bare in the genitive.
_BARE_GENITIVE = 0.4


def is_name(tag: str) -> bool:
    return tag[0] == "n" and tag[-1] == "s"


def by_parts(word: str, listed: Listed) -> Weights:
    """A hyphenated name inflects as its last part does, and its first part may follow."""
    first, _, last = word.rpartition("-")
    if not (first[:1].isupper() and last.istitle()):
        return {}
    firsts = sorted(listed(first).items(), key=lambda item: item[1])
    lemmas = {tag: lemma for (tag, lemma), _ in firsts if is_name(tag)}
    genders = {tag[1] for tag, lemma in lemmas.items() if lemma == first} or {
        tag[1] for tag in lemmas
    }
    adjectives = {tag for tag, _ in listed(first.lower())}
    weights = {}
    for (tag, lemma), weight in listed(last).items():
        if not is_name(tag):
            continue
        start = lemmas.get(tag, first)
        if f"l{tag[1:4]}vf" in adjectives:
            oblique, nominative = _WEAK_ENDINGS.get(tag[1], ("", ""))
            is_oblique = tag[2] == "e" and first.endswith(oblique)
            start = first.removesuffix(oblique) + nominative if is_oblique else first
        elif lemmas and tag not in lemmas:
            weight *= _LAST_PART_ONLY if tag[1] in genders else _OTHER_GENDER
        weights[tag, f"{start}-{lemma}"] = weight
    return weights


def patronymic(word: str) -> Weights:
    """The forms that are plainly Icelandic: a name in -son may as well be foreign."""
    for ending, (lemma_ending, tags) in _PATRONYMICS.items():
        if word.endswith(ending) and word[0].isupper():
            return {(tag, word.removesuffix(ending) + lemma_ending): 1.0 for tag in tags}
    return {}


def uninflected(word: str) -> Weights:
    """A foreign name keeps its form in every case, and may be a man's or a woman's."""
    return {(tag, word): _BARE_GENITIVE if tag[3] == "e" else 1.0 for tag in _PERSON_TAGS}
