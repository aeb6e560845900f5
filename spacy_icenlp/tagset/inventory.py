"""Every tag the pipeline works with, and the named features of each.

These inner tags are the `ifd` tags, with the distinctions that only MIM-GOLD 2.0 makes added:
classes of punctuation, symbols, cut-off compounds and foreign names. `convert` maps in and out.
"""

from collections.abc import Iterator, Mapping
from itertools import product
from sys import intern

CATEGORIES: dict[str, tuple[str, ...]] = {
    "class": (
        "noun", "adj", "pron", "article", "numeral", "verb", "adv", "prep", "conj", "interj",
        "abbrev", "foreign", "unanalysed", "web", "punct", "symbol",
    ),
    "gender": ("masc", "fem", "neut"),
    "number": ("sg", "pl"),
    "case": ("nom", "acc", "dat", "gen"),
    "person": ("p1", "p2", "p3"),
    "declension": ("strong", "weak", "undeclined"),
    "degree": ("positive", "comparative", "superlative"),
    "mood": (
        "indicative", "subjunctive", "imperative", "infinitive", "supine", "prespart", "pastpart",
    ),
    "voice": ("active", "middle"),
    "tense": ("present", "past"),
    "kind": (
        "demonstrative", "indefdem", "possessive", "indefinite", "personal", "interrogative",
        "relative", "infmarker", "digits", "stop", "comma", "quote", "cutoff",
    ),
    "other": ("definite", "proper", "finite"),
}  # fmt: skip

FEATURE_BITS: dict[str, int] = {
    name: 1 << bit for bit, name in enumerate(sum(CATEGORIES.values(), ()))
}
assert len(FEATURE_BITS) <= 64, "a tag's features must fit a machine word"

_GENDER = {"k": "masc", "v": "fem", "h": "neut"}
_NUMBER = {"e": "sg", "f": "pl"}
_CASE = {"n": "nom", "o": "acc", "þ": "dat", "e": "gen"}
_VOICE = {"g": "active", "m": "middle"}
_PERSON = {"1": "p1", "2": "p2", "3": "p3"}
_TENSE = {"n": "present", "þ": "past"}
_GRADED = {"": "", "m": "comparative", "e": "superlative"}
_PRONOUN = {
    "a": "demonstrative",
    "b": "indefdem",
    "e": "possessive",
    "o": "indefinite",
    "p": "personal",
    "s": "interrogative",
    "t": "relative",
}
_AGREEMENT = (_GENDER, _NUMBER, _CASE)

# A row is a kind of tag: for each place in it, the letters that may stand there and their meaning.
_SHAPES: tuple[tuple[Mapping[str, str], ...], ...] = (
    (
        {"n": "noun"},
        {**_GENDER, "x": ""},
        _NUMBER,
        _CASE,
        {"": "", "g": "definite", "-s": "proper", "gs": "definite proper"},
    ),
    (
        {"l": "adj"},
        *_AGREEMENT,
        {"s": "strong", "v": "weak", "o": "undeclined"},
        {"f": "positive", "m": "comparative", "e": "superlative"},
    ),
    ({"f": "pron"}, _PRONOUN, *_AGREEMENT),
    ({"fp": "pron personal"}, {"1": "p1", "2": "p2"}, _NUMBER, _CASE),
    ({"g": "article", "tf": "numeral"}, *_AGREEMENT),
    (
        {"s": "verb finite"},
        {"f": "indicative", "v": "subjunctive"},
        _VOICE,
        _PERSON,
        _NUMBER,
        _TENSE,
    ),
    ({"sb": "verb finite imperative"}, _VOICE, {"2": "p2"}, _NUMBER, {"n": "present"}),
    ({"s": "verb"}, {"n": "infinitive", "s": "supine", "l": "prespart"}, _VOICE),
    ({"sn": "verb infinitive"}, _VOICE, {"--þ": "past"}),
    ({"sþ": "verb pastpart"}, _VOICE, *_AGREEMENT),
    ({"aa": "adv", "ao": "prep acc", "aþ": "prep dat", "ae": "prep gen", "af": "prep"}, _GRADED),
    (
        {
            "ta": "numeral digits",
            "tp": "numeral digits",
            "to": "numeral",
            "au": "interj",
            "as": "abbrev",
            "c": "conj",
            "cn": "conj infmarker",
            "ct": "conj relative",
            "e": "foreign",
            "n----s": "noun proper foreign",
            "kt": "cutoff",
            "x": "unanalysed",
            "v": "web",
            "pl": "punct stop",
            "pk": "punct comma",
            "pg": "punct quote",
            "pa": "punct",
            "m": "symbol",
        },
    ),
)


def _expand_shapes() -> Iterator[tuple[str, tuple[str, ...]]]:
    for shape in _SHAPES:
        for places in product(*(place.items() for place in shape)):
            letters, meanings = zip(*places, strict=True)
            # Interned, as the analyser's are, so that looking one up compares no letters.
            yield intern("".join(letters)), tuple(" ".join(meanings).split())


_FEATURES = dict(_expand_shapes())
_MASKS = {tag: sum(FEATURE_BITS[name] for name in names) for tag, names in _FEATURES.items()}

# Ids are for use within a process. Stored data names its tags.
TAGS: tuple[str, ...] = tuple(_FEATURES)
TAG_IDS: dict[str, int] = {tag: index for index, tag in enumerate(TAGS)}


def features(tag: str) -> tuple[str, ...]:
    """The feature names of an inner tag, word class first."""
    return _FEATURES[tag]


def feature_mask(tag: str) -> int:
    """The features of an inner tag as a set of `FEATURE_BITS`."""
    return _MASKS[tag]
