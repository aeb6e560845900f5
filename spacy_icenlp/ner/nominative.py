"""Which words of a name inflect, and what they are in the nominative."""

from collections.abc import Callable, Sequence
from itertools import product
from math import prod
from typing import NamedTuple

from ..common.database import bin_entries, in_bin
from ..morphy import shipped_analyzer
from ..patterns.lists import preposition_cases
from ..tagset import features
from .declension import nominative, spelled_like

# How much the tagger's choice adds to a reading's share, and what a word that does not fit counts.
_CHOSEN = 1.0
_UNFITTING = 0.02
# BÍN's sections for given names, patronyms and family names.
_PERSON_SECTIONS = frozenset({"ism", "erm", "föð", "móð", "gæl", "ætt"})
# A genitive before these belongs to them: Egils saga, Íslendinga þættir.
_AFTER_GENITIVE = ("saga", "þáttur", "edda", "kviða", "ríma", "rímur", "bók", "mál", "drápa")
# A name after these agrees with them: Hótel Saga.
_BEFORE_NAME = frozenset({"hótel", "útvarp", "kaffi", "gallerí", "bíó", "radíó", "café"})
_COMPANY_FORMS = frozenset({"hf", "ehf", "ohf", "sf"})
# Foreign names whose own last letter is s: Jones, Marcus, Lewis, Thomas, Carlos, Ross.
_OWN_S = ("es", "us", "is", "as", "os", "ss")
_SHORTEST_NATIVE_PART = 4


class Word(NamedTuple):
    form: str
    # The inner tag and the lemma, if the Doc has them.
    tag: str | None
    lemma: str


class Setting(NamedTuple):
    """What the text around a name tells of it."""

    # The word before it can govern a genitive.
    may_be_genitive: bool
    has_word: Callable[[str], bool]


class _Reading(NamedTuple):
    tag: str
    lemma: str
    weight: float
    gender: str
    number: str
    case: str


def name_in_nominative(words: Sequence[Word], label: str, setting: Setting) -> list[str]:
    forms = [word.form for word in words]
    # Nothing inflects from a preposition on: Háskólinn í Reykjavík, Jón úr Vör.
    end = next((at for at, form in enumerate(forms) if _ends_inflection(form, at)), len(forms))
    if end:
        head = words[:end]
        is_person = label == "PERSON" or label != "LOC" and _is_full_name(head)
        forms[:end] = _person(head, setting) if is_person else _thing(head, label, setting)
    return forms


def _ends_inflection(form: str, place: int) -> bool:
    return form in preposition_cases() or place > 0 and form in ("(", ":")


def _sections(form: str) -> set[str]:
    return {section for entry in bin_entries(form) for section in entry[3].split(",")}


def _is_full_name(words: Sequence[Word]) -> bool:
    first, last = _sections(words[0].form), _sections(words[-1].form)
    return len(words) > 1 and "ism" in first and not last.isdisjoint({"föð", "móð"})


def _readings(word: Word) -> list[_Reading]:
    """Those with a case, likeliest first."""
    profile = shipped_analyzer().profiles[word.form]
    found = {
        tag: (lemma, share)
        for tag, lemma, share in zip(profile.tags, profile.lemmas, profile.shares, strict=True)
    }
    if word.tag:
        lemma, share = found.get(word.tag, (word.form, 0.0))
        found[word.tag] = word.lemma or lemma, share + _CHOSEN
    readings = [
        _Reading(tag, lemma, weight, *agreement)
        for tag, (lemma, weight) in found.items()
        if (agreement := _agreement(tag))
    ]
    return sorted(readings, key=lambda reading: -reading.weight)


def _agreement(tag: str) -> tuple[str, str, str] | None:
    """The letters for gender, number and case."""
    start = {"n": 1, "l": 1, "g": 1, "f": 2, "t": 2}.get(tag[0])
    if start is None or len(tag) < start + 3 or tag[start + 2] == "-":
        return None
    return tag[start], tag[start + 1], tag[start + 2]


def _best(readings: Sequence[_Reading], test: Callable[[_Reading], bool]) -> _Reading | None:
    return next(filter(test, readings), None)


def _weight(reading: _Reading | None) -> float:
    return max(reading.weight, _UNFITTING) if reading else _UNFITTING / 10


def _person(words: Sequence[Word], setting: Setting) -> list[str]:
    """Every word has the same gender and case: Ólafs konungs hins helga."""
    options = [_personal_readings(word) for word in words]

    def fitting(gender: str, case: str) -> list[_Reading | None]:
        return [_best(own, lambda one: (one.gender, one.case) == (gender, case)) for own in options]

    chosen = max(
        (fitting(*agreement) for agreement in product("kvh", "noþe")),
        key=lambda readings: prod(map(_weight, readings)),
    )
    return [
        _inflected(word.form, reading or _unambiguous(own), setting)
        for word, reading, own in zip(words, chosen, options, strict=True)
    ]


def _personal_readings(word: Word) -> list[_Reading]:
    """Those of a person's name, if BÍN has the word as one, and not of a place or thing."""
    readings = [one for one in _readings(word) if one.number == "e"] or _readings(word)
    names = {
        entry[0] for entry in bin_entries(word.form) if _PERSON_SECTIONS & set(entry[3].split(","))
    }
    return [one for one in readings if one.lemma in names] or readings


def _unambiguous(readings: Sequence[_Reading]) -> _Reading | None:
    """For a word that does not agree with its neighbours: its reading, if it is no nominative."""
    return None if _best(readings, lambda one: one.case == "n") else _best(readings, bool)


def _thing(words: Sequence[Word], label: str, setting: Setting) -> list[str]:
    """The head inflects, with the words that agree with it. Genitives stay."""
    forms = [word.form for word in words]
    options = list(map(_readings, words))
    place, group = _head_group(forms, options)
    if not group:
        return forms
    head = group[place]
    if len(words) == 1:
        head = group[0] = _by_label(forms[0], options[0], label)
    rest = [form for form in forms[place + 1 :] if form.rstrip(".") not in _COMPANY_FORMS]
    if (
        _is_foreign(forms[place])
        and rest
        or any(map(_is_foreign, rest))
        and _may_be_bare(forms[place], options[place])
    ):
        # A foreign name takes an ending only on its last word, if any: Sankti Pétursborgar.
        last = len(forms) - 1
        if not _is_foreign(forms[last]) and not forms[last].isascii():
            forms[last] = _inflected(forms[last], _best(options[last], bool), setting)
        return forms
    group |= _appositions(forms, options, place, head)
    return [_inflected(form, group.get(at), setting) for at, form in enumerate(forms)]


def _may_be_bare(form: str, readings: Sequence[_Reading]) -> bool:
    return form.isascii() and not any("definite" in features(one.tag) for one in readings[:1])


def _by_label(form: str, readings: Sequence[_Reading], label: str) -> _Reading:
    """A word alone is the kind of name that its label says: Dana is of Danir, Hauka of Haukar."""
    entries = bin_entries(form)
    people = {entry[0] for entry in entries if entry[3] == "ffl"}
    persons = {entry[0] for entry in entries if set(entry[3].split(",")) <= _PERSON_SECTIONS}
    wanted = None
    if label == "MISC" and people:
        is_singular = readings[0].lemma in people and readings[0].case != "e"
        wanted = _best(
            readings, lambda one: one.lemma in people and (is_singular or one.number == "f")
        )
    elif label == "LOC":
        places = {entry[0] for entry in entries} - persons - people
        wanted = _best(readings, lambda one: one.lemma in places)
    return wanted or _best(readings, lambda one: one.tag[0] == "n") or readings[0]


def _head_group(
    forms: Sequence[str], options: Sequence[Sequence[_Reading]]
) -> tuple[int, dict[int, _Reading]]:
    """The head's place, and by place the readings of the head and of its modifiers."""
    start = 0
    # Mennta- og barnamálaráðuneytið, 1. deild
    while start < len(forms) - 1 and (
        not forms[start][-1].isalpha() or start and forms[start] == "og"
    ):
        start += 1
    for place in range(min(len(forms) - 1, start + 4), start, -1):
        if group := _with_modifiers(forms, options, start, place):
            return place, group
    for place in range(start + 1, min(len(forms), start + 3)):
        head = _best(options[place], lambda one: one.lemma.lower() in _AFTER_GENITIVE)
        if head and forms[place].islower() and _best(options[place - 1], _is_genitive_name):
            return place, {place: head}
    head = _best(options[start], lambda one: one.tag[0] == "n" or len(forms) == 1)
    return start, {start: head} if head else {}


def _is_genitive_name(reading: _Reading) -> bool:
    return reading.case == "e" and reading.lemma[:1].isupper()


def _with_modifiers(
    forms: Sequence[str], options: Sequence[Sequence[_Reading]], start: int, place: int
) -> dict[int, _Reading]:
    """The noun at `place`, if all the words before it can be its modifiers."""
    groups = []
    for head in options[place]:
        if head.tag[0] == "n":
            found = {
                at: _best(options[at], lambda one, head=head: _modifies(one, head))  # type: ignore[misc]
                for at in range(start, place)
                if forms[at] != "og"
            }
            modifiers = {at: reading for at, reading in found.items() if reading}
            if modifiers and len(modifiers) == len(found):
                groups.append({**modifiers, place: head})
    return max(groups, key=lambda group: prod(map(_weight, group.values())), default={})


def _modifies(word: _Reading, head: _Reading) -> bool:
    return word.tag[0] != "n" and word[3:] == head[3:]


def _appositions(
    forms: Sequence[str], options: Sequence[Sequence[_Reading]], place: int, head: _Reading
) -> dict[int, _Reading]:
    """Words after the head that share its case: Mál og menning, Bókafélagið Ugla."""
    after = place + 1 + (forms[place + 1 : place + 2] == ["og"])
    if after >= len(forms) or head.case == "n":
        return {}
    if head.lemma.lower() in _BEFORE_NAME:
        wanted = _best(options[after], lambda one: one.tag[0] == "n")
    else:
        wanted = _best(options[after], lambda one: one.case == head.case)
        is_name = forms[after][0].isupper() and "definite" in features(head.tag)
        is_genitive = _best(options[after], lambda one: one.case == "e" and one.tag[0] == "n")
        if after == place + 1 and not is_name and is_genitive:
            return {}
    return {after: wanted} if wanted else {}


def _is_foreign(form: str) -> bool:
    """Neither a word of BÍN nor a compound that ends in one."""
    last = form.rpartition("-")[2]
    if not last.isalpha() or in_bin(last.title()) or in_bin(last.lower()) or in_bin(form):
        return False
    lower = last.lower()
    return not any(in_bin(lower[cut:]) for cut in range(3, len(lower) - _SHORTEST_NATIVE_PART + 1))


def _inflected(form: str, reading: _Reading | None, setting: Setting) -> str:
    if reading is None or reading.case == "n" or not form[-1].isalpha():
        return form
    if _is_foreign(form):
        return _without_ending(form, reading, setting)
    names = features(reading.tag)
    is_plain = names[0] == "noun" and "sg" in names and "definite" not in names
    if is_plain and "-" in form:
        return spelled_like(form, reading.lemma)
    found = nominative(form, reading.tag, reading.lemma)
    return found or (spelled_like(form, reading.lemma) if is_plain else form)


def _without_ending(form: str, reading: _Reading, setting: Setting) -> str:
    """A foreign name keeps its form, but for a genitive's s and the u of a name in a."""
    if form.isupper():
        return form
    if form.endswith("s"):
        bare = form[:-1].rstrip("'’")
        is_ending = setting.has_word(bare) or not form.endswith(_OWN_S) and reading.case == "e"
        return bare if is_ending and setting.may_be_genitive else form
    if form.endswith("u"):
        named = form[:-1] + "a"
        is_ending = form.endswith("íu") or reading.lemma == named or setting.has_word(named)
        return named if is_ending else form
    if form.isascii():
        return reading.lemma if setting.has_word(reading.lemma) else form
    return nominative(form, reading.tag, reading.lemma) or spelled_like(form, reading.lemma)
