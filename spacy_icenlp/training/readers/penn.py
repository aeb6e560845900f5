"""The tags that fit a form, its lemma and its IcePaHC label (`NS-D`, `VBDI`, `Q-A`)."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from ...tagset import features
from ...tagset.bin import bin_tags
from . import dictionary
from .dictionary import Reading, lemmas_by_tag
from .prepositions import is_preposition, preposition_tags
from .tagsets import CACHE_SIZE, FAMILY, Tags, families, family_tags, having, preferring, values

_CASES = {"N": "nom", "A": "acc", "D": "dat", "G": "gen"}
_VERB = re.compile(r"(?:VB|BE|HV|DO|MD|RD)(?:([PD])([IS])|(I)|(N))?|[VBHDMR]A([NG])")
_ARTICLE = re.compile(r"(?:nn|[iau]n|[ié]ð|ns|n[aiu]|nar|nir|num)$")
_UNINFLECTED = frozenset({"aa", "c", "cn", "ct", "au", "e", "ta", "prep"})
_PRONOUNS = frozenset({"fa", "fb", "fe", "fo", "fp", "fs"})
_OLD_POSSESSIVES = frozenset({"yðar", "yðvar", "okkar", "ykkar"})
_AUXILIARIES = {"BE": "vera", "HV": "hafa", "DO": "gera", "RD": "verða"}
# IcePaHC lemmatises these as one another.
_SAME_LEMMA = {
    lemma: frozenset(group.split())
    for group in ("sá hann hún það þeir", "ég vér", "þú þér", "sami samur")
    for lemma in group.split()
}

# For each label: the families it means, and after the bar those that IFD uses for some words.
_FAMILIES = {
    "N NS": "noun | name aa prep adj tf fo",
    "MAN MANS": "noun |",
    "NPR NPRS": "name | noun adj",
    "ADJ ADJR ADJS": "adj fb | sþ aa fo tf prep noun",
    "Q QR QS": "fo adj | aa fs c",
    "D": "fa article fp |",
    "PRO": "fp fe fb fa |",
    "ES": "fp |",
    "ONE ONES": "tf fo adj |",
    "OTHER OTHERS": "fo | adj aa",
    "SUCH": "fb | adj aa",
    "WPRO WD": "fs fo fb | c aa",
    "WQ": "c | fo fs aa",
    "WADV": "aa | fs fp fo",
    "NUM": "tf | adj noun aa fo",
    "FP": "aa | adj tf fo c",
    "ADV ADVR ADVS": "aa | c prep adj",
    "NEG RP": "aa |",
    "RPX": "aa prep |",
    "ALSO": "aa | c",
    "P": "prep aa | c",
    "C": "c ct aa |",
    "CONJ": "c | aa",
    "TO": "cn |",
    "INTJ": "au | aa",
    "FW": "e |",
    "LS": "ta |",
}
_BY_LABEL = {label: row for labels, row in _FAMILIES.items() for label in labels.split()}


class Label(NamedTuple):
    name: str
    families: tuple[str, ...]
    other_families: tuple[str, ...]
    case: str = ""
    # What else the label states, and what it only suggests.
    stated: tuple[str, ...] = ()
    hints: tuple[str, ...] = ()


class Options(NamedTuple):
    tags: Tags
    # The tags of the label's other families.
    other_tags: Tags
    lemmas: dict[str, str]
    # The tags in the label's case, where BÍN has the word but not in that case.
    unlisted: Tags
    is_listed: bool


@cache
def read_label(xpos: str) -> Label:
    """A label's meaning; one with no families if it is misspelt."""
    name, *suffixes = xpos.split("-")
    name = name.rstrip("0123456789")
    case = next((_CASES[suffix] for suffix in suffixes if suffix in _CASES), "")
    if name not in _BY_LABEL and (verb := _VERB.fullmatch(name)):
        return _verb_label(verb, case)
    usual, _, other = _BY_LABEL.get(name, "").partition("|")
    stated: tuple[str, ...] = ()
    if name in ("N", "NS", "NPR", "NPRS"):
        stated = ("pl" if name.endswith("S") else "sg",)
    elif name in ("ADJR", "QR"):
        stated = ("comparative",)
    elif name in ("ADJS", "QS"):
        stated = ("superlative",)
    elif name == "ES":
        stated = ("neut", "sg", "nom")
    hints = ("positive",) if name == "ADJ" else ()
    return Label(name, tuple(usual.split()), tuple(other.split()), case, stated, hints)


def _verb_label(verb: re.Match[str], case: str) -> Label:
    tense, mood, imperative, perfect, participle = verb.groups()
    if tense:
        # A form that can be either mood is labelled indicative, and one that can be either tense
        # is often labelled wrong. So these only step in where the tagger says nothing.
        hints = ("present" if tense == "P" else "past", *(("subjunctive",) if mood == "S" else ()))
        return Label("finite", ("finite",), ("sb",), hints=hints)
    if imperative:
        return Label("imperative", ("sb",), ("finite",))
    if perfect:
        return Label("perfect", ("ss", "sþ"), ("adj",), case, () if case else ("nom",))
    if participle == "N":
        return Label("passive", ("sþ", "ss"), ("adj",), case, () if case else ("nom",))
    if participle == "G":
        usual = ("adj",) if case else ("sl", "adj")
        return Label("present participle", usual, ("aa", "noun"), case, () if case else ("nom",))
    return Label("infinitive", ("sn",), ())


@lru_cache(CACHE_SIZE)
def options(form: str, lemma: str, xpos: str) -> Options:
    label = read_label(xpos)
    usual = label.families
    if usual == ("name",) and not form[0].isupper():
        usual = ("noun",)
    wanted = ((label.case,) if label.case else ()) + label.stated
    lemma = _AUXILIARIES.get(xpos[:2], lemma)
    listed = [one for family in usual for one in _listed(form, lemma, family)]
    found = _with_lemma(listed, lemma)
    if label.name == "present participle":
        verbs = [one for one in found if one.tag[0] == "s"] or _derived(form, lemma, ("sl",))
        found = _participle_adjectives(form) + ([] if label.case else verbs)
    # The lemmas of names, pronouns and verbs are less reliable than their other labels.
    needed = label.hints[:1] if label.name == "finite" else ()
    if usual == ("name",) or label.name == "PRO":
        needed = wanted
    if not having(_tags(found), *needed) and having(_tags(listed), *needed):
        found = listed
    if not usual or not found and usual[0] in _PRONOUNS and not _is_pronoun(lemma):
        found = [*dictionary.listed(form), *dictionary.listed(form.lower())]
    is_listed = bool(found)
    found = found or _derived(form, lemma, usual)
    others = [
        one
        for family in label.other_families
        if family not in usual
        for one in _with_lemma(_listed(form, lemma, family), lemma)
        if not label.case or _allows(one.tag, label.case)
    ]
    tags = _tags(found) or _open_tags(form, lemma, usual)
    lemmas = lemmas_by_tag(others, lemma) | lemmas_by_tag(found, lemma)
    unlisted: Tags = frozenset()
    if label.case and found and values(tags, "case") and not having(tags, label.case):
        unlisted = preferring(_in_case(tags, label.case), label.stated)
        lemmas |= dict.fromkeys(unlisted, lemmas[found[0].tag])
    return Options(
        _by_family(tags, wanted), _by_family(_tags(others), wanted), lemmas, unlisted, is_listed
    )


def _participle_adjectives(form: str) -> list[Reading]:
    """Any present participle can be an adjective. Old texts still inflect it."""
    lemma = re.sub("(anda|[öe]ndum|endur|enda)$", "andi", form.lower())
    tags = having(family_tags("adj"), "undeclined", "positive")
    return [Reading(tag, lemma) for tag in sorted(tags)]


def _tags(readings: list[Reading]) -> Tags:
    return frozenset(one.tag for one in readings)


def _is_pronoun(lemma: str) -> bool:
    return lemma in _OLD_POSSESSIVES or bool(
        families(_tags([*dictionary.listed(lemma)])) & _PRONOUNS
    )


def _listed(form: str, lemma: str, family: str) -> list[Reading]:
    if family == "name":
        return list(dictionary.name_readings(form, lemma)) if form[0].isupper() else []
    if family == "prep":
        tags = preposition_tags(form) if is_preposition(form) else frozenset()
        return [Reading(tag, form.lower()) for tag in sorted(tags)]
    if family == "aa":
        return list(dictionary.adverb_readings(form, lemma))
    if family in _UNINFLECTED:
        return [Reading(family, form.lower())]
    return list(dictionary.readings(form, family))


def _with_lemma(readings: list[Reading], lemma: str) -> list[Reading]:
    """The readings that have this lemma; all of them if none has, as it is then misspelt."""
    lemma = lemma.lower()
    spellings = _SAME_LEMMA.get(lemma, {lemma, lemma.removesuffix("st")})
    inflected = [one for one in readings if FAMILY[one.tag] not in _UNINFLECTED]
    if not any(one.lemma.lower() in spellings for one in inflected):
        return readings
    return [one for one in readings if one not in inflected or one.lemma.lower() in spellings]


def _derived(form: str, lemma: str, usual: tuple[str, ...]) -> list[Reading]:
    """Readings of a word that BÍN lacks: a compound, or a participle used as an adjective."""
    if "adj" in usual and (participles := dictionary.participle_adjectives(form)):
        return list(participles)
    compounds = [
        one
        for family in usual
        for one in dictionary.compound_readings(dictionary.uncapitalise(form), family, lemma)
    ]
    is_old_inflection = any(dictionary.readings(lemma, family) for family in usual)
    if is_old_inflection:
        return [one for one in compounds if one.lemma.lower() == lemma.lower()]
    return _with_lemma(compounds, lemma)


def _open_tags(form: str, lemma: str, usual: tuple[str, ...]) -> Tags:
    """Every tag of the family, less what the lemma and the ending rule out."""
    if not usual:
        return frozenset({"x"})
    family = usual[0]
    if family in _PRONOUNS:
        family = _pronoun_family(lemma, usual)
    tags = family_tags(family)
    if family in ("noun", "name"):
        citations = dictionary.readings(lemma, family) or dictionary.compound_readings(
            lemma, "noun", lemma
        )
        genders = {one.tag[1] for one in citations if one.lemma.lower() == lemma.lower()}
        if not _ARTICLE.search(form):
            tags -= having(tags, "definite")
        return frozenset(tag for tag in tags if tag[1] in (genders or "kvh"))
    if "verb" in features(min(tags)):
        is_middle = form.endswith(("st", "zt")) and family != "sl"
        tags = preferring(tags - {"sng--þ", "snm--þ"}, ("middle" if is_middle else "active",))
    if family == "adj":
        undeclined = having(tags, "undeclined")
        tags = undeclined if form.endswith(("andi", "anda", "öndum")) else tags - undeclined
    return tags


def _pronoun_family(lemma: str, usual: tuple[str, ...]) -> str:
    if lemma in _OLD_POSSESSIVES:
        return "fe"
    if "adj" in usual and dictionary.readings(lemma, "adj") and lemma != "einn":
        return "adj"
    family = FAMILY[bin_tags(lemma, "fn", "KK-NFET")[0]]
    return family if family in usual else usual[0]


def _allows(tag: str, case: str) -> bool:
    return FAMILY[tag] in _UNINFLECTED or case in features(tag)


def _in_case(tags: Tags, case: str) -> Tags:
    """The tags that differ from these in case and number alone."""

    def rest(tag: str) -> frozenset[str]:
        return frozenset(features(tag)) - {*_CASES.values(), "sg", "pl"}

    kinds = set(map(rest, tags))
    related = frozenset().union(*(family_tags(FAMILY[tag]) for tag in tags))
    return frozenset(tag for tag in having(related, case) if rest(tag) in kinds)


def _by_family(tags: Tags, wanted: tuple[str, ...]) -> Tags:
    """Apply a label's features; a preposition keeps its cases, which are not the word's own."""
    prepositions = tags & family_tags("prep")
    return preferring(tags - prepositions, wanted) | prepositions
