"""BÍN's word classes and inflection marks as inner tags."""

import re
from functools import cache

_GENDER = {"KK": "k", "KVK": "v", "HK": "h"}
_CASE = {"NF": "n", "ÞF": "o", "ÞGF": "þ", "EF": "e"}
_NUMBER = {"ET": "e", "FT": "f"}
_NOMINAL = re.compile(r"(?:(KK|KVK|HK)-)?(NF|ÞF|ÞGF|EF)(ET|FT)(gr)?")
_FINITE = re.compile(r"(GM|MM)-(FH|VH)-(NT|ÞT)-([123])P-(ET|FT)")
_ADJECTIVE = {"FSB": "sf", "FVB": "vf", "MST": "vm", "ESB": "se", "EVB": "ve"}
_UNINFLECTED = {"st": ("c",), "nhm": ("cn",), "uh": ("au",), "fs": ("ao", "aþ", "ae")}
_VERB_FORMS = {
    "GM-NH": "sng",
    "MM-NH": "snm",
    "GM-NH-ÞT": "sng--þ",
    "GM-SAGNB": "ssg",
    "MM-SAGNB": "ssm",
    "LHNT": "slg",
    "GM-BH-ST": "sbg2en",
    "GM-BH-ET": "sbg2en",
    "GM-BH-FT": "sbg2fn",
    "MM-BH-ST": "sbm2en",
    "MM-BH-ET": "sbm2en",
    "MM-BH-FT": "sbm2fn",
}

_AGREEMENTS = [gender + number + case for gender in "kvh" for number in "ef" for case in "noþe"]
INDECLINABLE_ADJECTIVE = tuple(f"l{agreement}of" for agreement in _AGREEMENTS)
_INDECLINABLE_NUMERAL = ("to", *(f"tf{each}" for each in _AGREEMENTS if each[1] == "f"))

# BÍN has one class for all these pronouns; the rest of it is indefinite.
_PRONOUN_KINDS = {
    **dict.fromkeys(("sá", "þessi", "hinn"), "a"),
    **dict.fromkeys(("sami", "samur", "sjálfur", "slíkur", "þvílíkur"), "b"),
    **dict.fromkeys(("minn", "þinn", "sinn", "vor"), "e"),
    **dict.fromkeys(("hver", "hvor"), "so"),
    **dict.fromkeys(("hvaða", "hvílíkur"), "s"),
}
_PERSONS = {"ég": "1", "vér": "1", "þú": "2", "þér": "2", "hann": "k", "hún": "v", "það": "h"}


def bin_tags(lemma: str, word_class: str, mark: str) -> tuple[str, ...]:
    """The inner tags of one BÍN entry (its `ord`, `ofl` and `mark`)."""
    if word_class == "fn":
        return _tags(word_class, mark, _PRONOUN_KINDS.get(lemma, "o"))
    if word_class == "pfn":
        return _tags(word_class, mark, _PERSONS.get(lemma, ""))
    return _tags(word_class, mark, "s" if lemma[:1].isupper() else "")


@cache
def _tags(word_class: str, mark: str, kind: str) -> tuple[str, ...]:
    mark = mark.rstrip("234")
    if word_class in _UNINFLECTED:
        return _UNINFLECTED[word_class]
    if mark == "LHNT":
        return ("slg", *INDECLINABLE_ADJECTIVE)
    if word_class == "ao":
        return ({"MST": "aam", "EST": "aae"}.get(mark, "aa"),)
    if word_class == "afn":
        return tuple(f"fp{gender}{number}{_CASE[mark]}" for gender in "kvh" for number in "ef")
    if word_class == "so" and not mark.startswith("LHÞT"):
        return _verb_tags(mark)
    nominal = _NOMINAL.search(mark)
    if nominal is None:
        return _INDECLINABLE_NUMERAL if word_class == "to" else ()
    gender = _GENDER.get(nominal[1] or word_class.upper(), "")
    number_case = _NUMBER[nominal[3]] + _CASE[nominal[2]]
    if word_class == "pfn":
        return (f"fp{kind}{number_case}",) if kind else ()
    return _nominal_tags(word_class, mark, gender + number_case, kind) if gender else ()


def _nominal_tags(word_class: str, mark: str, agreement: str, kind: str) -> tuple[str, ...]:
    match word_class:
        case "kk" | "kvk" | "hk":
            article = "g" if mark.endswith("gr") else "-" if kind else ""
            return (f"n{agreement}{article}{kind}",)
        case "lo":
            return (f"l{agreement}{_ADJECTIVE.get(mark[:3], 'sf')}",)
        case "so":
            # IFD counts a weakly declined participle as an adjective.
            return (f"l{agreement}vf",) if "-VB-" in mark else (f"sþg{agreement}",)
        case "fn":
            return tuple(f"f{letter}{agreement}" for letter in kind)
        case "gr":
            return (f"g{agreement}",)
        case "to":
            return (f"tf{agreement}",)
        case "rt":
            return (f"l{agreement}vf",)
    return ()


def _verb_tags(mark: str) -> tuple[str, ...]:
    if mark in _VERB_FORMS:
        return (_VERB_FORMS[mark],)
    finite = _FINITE.search(mark)
    if finite is None:
        return ()
    voice, mood, tense, person, number = finite.groups()
    if mark.startswith("OP-"):
        # BÍN lists impersonal forms by their oblique subject; the verb itself is 3rd singular.
        person, number = "3", "ET"
    mood_voice = ("f" if mood == "FH" else "v") + voice[0].lower()
    return (f"s{mood_voice}{person}{_NUMBER[number]}{'n' if tense == 'NT' else 'þ'}",)
