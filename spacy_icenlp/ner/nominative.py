"""Which words of a name inflect, and what they are in the nominative."""

from collections.abc import Callable, Sequence
from itertools import product
from math import prod

from ..common.database import bin_entries, in_bin
from ..patterns.lists import preposition_cases
from ..tagset import features
from .readings import (
    Reading,
    Setting,
    Word,
    in_nominative,
    is_foreign,
    opens_clause,
    without_genitive_s,
    word_readings,
)

# The least weight of a reading. A word that has none that fits counts a tenth of it.
_UNFITTING = 0.02
# BÍN's sections for given names, patronyms and family names.
_PERSON_SECTIONS = frozenset({"ism", "erm", "föð", "móð", "gæl", "ætt"})
# A genitive before these belongs to them: Egils saga, Íslendinga þættir.
_AFTER_GENITIVE = ("saga", "þáttur", "edda", "kviða", "ríma", "rímur", "bók", "mál", "drápa")
# A name after these agrees with them: Hótel Saga.
_BEFORE_NAME = frozenset({"hótel", "útvarp", "kaffi", "gallerí", "bíó", "radíó", "café"})
_COMPANY_FORMS = frozenset({"hf", "ehf", "ohf", "sf"})
_DIRECTIONS = frozenset({"norður", "suður", "austur", "vestur", "mið", "sankti"})
_SURE_ENDINGS = ("u", "syni", "sonar")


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


def _best(readings: Sequence[Reading], test: Callable[[Reading], bool]) -> Reading | None:
    return next(filter(test, readings), None)


def _weight(reading: Reading | None) -> float:
    return max(reading.weight, _UNFITTING) if reading else _UNFITTING / 10


def _person(words: Sequence[Word], setting: Setting) -> list[str]:
    """Every word has the same gender and case: Ólafs konungs hins helga."""
    options = [_personal_readings(word) for word in words]

    def fitting(gender: str, case: str) -> list[Reading | None]:
        return [_best(own, lambda one: (one.gender, one.case) == (gender, case)) for own in options]

    chosen = max(
        (fitting(*agreement) for agreement in product("kvh", "noþe")),
        key=lambda readings: prod(map(_weight, readings)),
    )
    if chosen[0] and chosen[0].case == "n" and not is_foreign(words[0].form):
        return [word.form for word in words]
    forms = [
        in_nominative(word.form, reading or _unambiguous(own), setting)
        for word, reading, own in zip(words, chosen, options, strict=True)
    ]
    if len(words) > 1:
        is_woman = bool(chosen[0] and chosen[0].gender == "v") and forms[0] != words[0].form
        has_changed = forms[:-1] != [word.form for word in words[:-1]]
        forms[-1] = _surname(words[-1].form, forms[-1], has_changed, is_woman)
        # Few foreign first names end in a consonant and s: Baracks Obama.
        if is_foreign(forms[0]) and setting.may_be_genitive:
            forms[0] = without_genitive_s(forms[0])
    return forms


def _surname(form: str, found: str, has_changed: bool, is_woman: bool) -> str:
    """The last word of a full name, given whether the words before it were inflected."""
    if form.endswith("s"):
        # Serenu Williams; Hannesar Hafsteins
        is_family = found != form and "ætt" in _sections(form[:-1])
        return form if is_woman else form[:-1] if is_family else found
    # It may only look inflected: David Villa, Albert Einstein.
    is_doubtful = form.isascii() and form.istitle() and not form.endswith(_SURE_ENDINGS)
    return form if is_doubtful and not has_changed else found


def _personal_readings(word: Word) -> list[Reading]:
    """Those of a person's name, if BÍN has the word as one, and not of a place or thing."""
    readings = word_readings(word)
    if word.form.istitle():
        readings = [one for one in readings if one.tag[0] in "nl"]
    readings = [one for one in readings if one.number == "e"] or readings
    names = {
        entry[0] for entry in bin_entries(word.form) if _PERSON_SECTIONS & set(entry[3].split(","))
    }
    return [one for one in readings if one.lemma in names] or readings


def _unambiguous(readings: Sequence[Reading]) -> Reading | None:
    """For a word that does not agree with its neighbours: its reading, if it is no nominative."""
    return None if _best(readings, lambda one: one.case == "n") else _best(readings, bool)


def _thing(words: Sequence[Word], label: str, setting: Setting) -> list[str]:
    """The head inflects, with the words that agree with it. Genitives stay."""
    forms = [word.form for word in words]
    options = list(map(word_readings, words))
    place, group = _head_group(forms, options)
    if (
        not group
        or len(words) > 1
        and place == 0
        and opens_clause(forms[0])
        and not _has_genitive(options[1])
    ):
        return forms
    head = group[place]
    if len(words) == 1:
        head = group[0] = _by_label(forms[0], options[0], label)
    rest = [form for form in forms[place + 1 :] if form.rstrip(".") not in _COMPANY_FORMS]
    is_foreign_head = (
        is_foreign(forms[place]) or forms[place].isascii() and not in_bin(forms[place])
    )
    if rest and is_foreign_head and not _is_native(forms[place], head, rest):
        # A foreign name takes an ending only on its last word, if any: Sankti Pétursborgar.
        if not forms[-1].isascii():
            forms[-1] = in_nominative(forms[-1], _best(options[-1], bool), setting)
        return forms
    group |= _appositions(forms, options, place, head)
    return [in_nominative(form, group.get(at), setting) for at, form in enumerate(forms)]


def _has_genitive(readings: Sequence[Reading]) -> bool:
    return any(one.case == "e" and one.tag[0] == "n" for one in readings)


def _is_native(form: str, head: Reading, rest: Sequence[str]) -> bool:
    """Whether a head without Icelandic letters is Icelandic even so: Samtaka atvinnulífsins."""
    is_definite = "definite" in features(head.tag)
    return not is_foreign(form) and (is_definite or not any(map(is_foreign, rest)))


def _by_label(form: str, readings: Sequence[Reading], label: str) -> Reading:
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
    forms: Sequence[str], options: Sequence[Sequence[Reading]]
) -> tuple[int, dict[int, Reading]]:
    """The head's place, and by place the readings of the head and of its modifiers."""
    last = len(forms) - 1
    # Golden Globe-verðlaunin
    is_compound = "-" in forms[last] and forms[last].rpartition("-")[2].islower()
    if is_compound and all(form.isascii() and form[0].isupper() for form in forms[:last]):
        head = _best(options[last], lambda one: one.tag[0] == "n")
        return last, {last: head} if head else {}
    start = int(last > 0 and forms[0].lower() in _DIRECTIONS)
    # Mennta- og barnamálaráðuneytið, 1. deild, Suður Afríka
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


def _is_genitive_name(reading: Reading) -> bool:
    return reading.case == "e" and reading.lemma[:1].isupper()


def _with_modifiers(
    forms: Sequence[str], options: Sequence[Sequence[Reading]], start: int, place: int
) -> dict[int, Reading]:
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


def _modifies(word: Reading, head: Reading) -> bool:
    names = features(word.tag)
    return "noun" not in names and "undeclined" not in names and word[3:] == head[3:]


def _appositions(
    forms: Sequence[str], options: Sequence[Sequence[Reading]], place: int, head: Reading
) -> dict[int, Reading]:
    """Words after the head that share its case: Mál og menning, Bókafélagið Ugla."""
    after = place + 1 + (forms[place + 1 : place + 2] == ["og"])
    if after >= len(forms) or head.case == "n":
        return {}
    if head.lemma.lower() in _BEFORE_NAME:
        wanted = _best(options[after], lambda one: one.tag[0] == "n")
    else:
        wanted = _best(options[after], lambda one: one.case == head.case and one.tag[0] == "n")
        is_name = forms[after][0].isupper() and "definite" in features(head.tag)
        if (
            after == place + 1
            and not is_name
            and (_has_genitive(options[after]) or forms[after][0].isupper())
        ):
            return {}
    return {after: wanted} if wanted else {}
