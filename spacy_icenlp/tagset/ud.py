"""Inner tags as Universal Dependencies parts of speech and features."""

from .abbreviations import abbreviation_pos
from .inventory import features

# The first feature in this order that a tag has gives its part of speech.
_POS = {
    "proper": "PROPN",
    "infmarker": "PART",
    "noun": "NOUN",
    "cutoff": "NOUN",
    "adj": "ADJ",
    "pron": "PRON",
    "article": "DET",
    "numeral": "NUM",
    "verb": "VERB",
    "adv": "ADV",
    "prep": "ADP",
    "conj": "SCONJ",
    "interj": "INTJ",
    "punct": "PUNCT",
    "symbol": "SYM",
    "web": "SYM",
}

# Only what UD permits for Icelandic, which has no Abbr, PronType=Art or PronType=Rel.
_FEATS = {
    "masc": "Gender=Masc",
    "fem": "Gender=Fem",
    "neut": "Gender=Neut",
    "sg": "Number=Sing",
    "pl": "Number=Plur",
    "nom": "Case=Nom",
    "acc": "Case=Acc",
    "dat": "Case=Dat",
    "gen": "Case=Gen",
    "p1": "Person=1",
    "p2": "Person=2",
    "p3": "Person=3",
    "definite": "Definite=Def",
    "article": "Definite=Def PronType=Dem",
    "strong": "Definite=Ind",
    "weak": "Definite=Def",
    "positive": "Degree=Pos",
    "comparative": "Degree=Cmp",
    "superlative": "Degree=Sup",
    "finite": "VerbForm=Fin",
    "indicative": "Mood=Ind",
    "subjunctive": "Mood=Sub",
    "imperative": "Mood=Imp",
    "infinitive": "VerbForm=Inf",
    "supine": "VerbForm=Sup",
    "prespart": "Tense=Pres VerbForm=Part",
    "pastpart": "Tense=Past VerbForm=Part",
    "active": "Voice=Act",
    "middle": "Voice=Mid",
    "present": "Tense=Pres",
    "past": "Tense=Past",
    "demonstrative": "PronType=Dem",
    "indefdem": "PronType=Dem",
    "possessive": "Poss=Yes PronType=Prs",
    "indefinite": "PronType=Ind",
    "personal": "PronType=Prs",
    "interrogative": "PronType=Int",
    "foreign": "Foreign=Yes",
}

_COORDINATORS = frozenset(
    {"og", "en", "eða", "eður", "né", "ellegar", "enda", "heldur"}
    | {"bæði", "hvorki", "ýmist", "annaðhvort"}
)
_AUXILIARIES = frozenset({"vera", "munu", "skulu"})
# The lemmas that bear on the part of speech, and the tags on which any lemma does.
POS_TAGS = frozenset({"as", "ta", "e"})
POS_LEMMAS = _COORDINATORS | _AUXILIARIES


def to_ud(tag: str, lemma: str = "") -> tuple[str, str]:
    """The UPOS and FEATS of an inner tag. Some classes, as CCONJ, only the lemma tells."""
    names = features(tag)
    pos = next((pos for name, pos in _POS.items() if name in names), "X")
    if tag == "c" and lemma in _COORDINATORS:
        pos = "CCONJ"
    elif pos == "VERB" and lemma in _AUXILIARIES:
        pos = "AUX"
    elif tag == "as":
        pos = abbreviation_pos(lemma)
    elif tag == "ta" and lemma.endswith("."):
        pos = "ADJ"
    elif tag == "e" and lemma[:1].isupper():
        pos = "PROPN"
    feats = [feat for name in names for feat in _FEATS.get(name, "").split()]
    if pos == "NOUN" and "noun" in names and "definite" not in names:
        feats.append("Definite=Ind")
    elif pos == "PRON" and "relative" in names:
        feats.append("PronType=Int")  # The relative pronouns are interrogatives in form.
    return pos, "|".join(sorted(feats))
