"""What a word form can be, by its analyses: the inflections it shows, and how likely each is."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import product

from ...common.cache import Cache
from ...common.database import official_entries
from ...morphy.profile import Profile
from ...tagset import CATEGORIES, features
from ...tagset.bin import bin_tags

# Gender, number and case; for a finite verb, person and number.
Inflection = tuple[str, ...]
# Each with its probability, as a fraction of the likeliest one's.
Inflections = Mapping[Inflection, float]

# A reading below this is too rare to clear a word of suspicion.
RARE = 0.03
# The corpora have wrong tags, old inflections and writers' errors, and BÍN has doubtful forms.
_NOT_STANDARD = 0.01
# It is a rare word that makes a reading doubtful, not a rare inflection of a common word.
_ANY_INFLECTION = 0.12

ANY: Inflections = dict.fromkeys(
    product(*(CATEGORIES[name] for name in ("gender", "number", "case"))), 1.0
)


def _tag_inflections(tag: str) -> tuple[Inflection, ...]:
    names = set(features(tag))
    if "finite" in names:
        return (tuple(n for kind in ("person", "number") for n in CATEGORIES[kind] if n in names),)
    if names.isdisjoint(CATEGORIES["case"]) or "prep" in names:
        return ()
    if "undeclined" in names:
        return tuple(ANY)
    if names.isdisjoint(CATEGORIES["gender"]):
        names.update(CATEGORIES["gender"])
    return tuple(filter(names.issuperset, ANY))


TAG_INFLECTIONS = Cache(_tag_inflections)


def _tag_roles(tag: str) -> tuple[str, ...]:
    names = set(features(tag))
    if "finite" in names:
        return ("finite",)
    if not TAG_INFLECTIONS[tag]:
        return ()
    if names & {"noun", "personal"}:
        return ("nominal",)
    if "weak" in names and "comparative" not in names:
        return ("nominal", "modifier")
    return ("nominal", "modifier", "strong")


# `nominal` is whatever has case, and `strong` a modifier that needs no definite noun.
TAG_ROLES = Cache(_tag_roles)


class Readings:
    """A form's inflections in each role, and the probability that it has that role at all."""

    def __init__(self, profile: Profile) -> None:
        self.profile = profile
        self.shares: defaultdict[str, float] = defaultdict(float)
        found: defaultdict[str, dict[Inflection, float]] = defaultdict(dict)
        standard = _standard_inflections(profile.word)
        rows = list(zip(profile.tags, profile.shares, profile.lemmas, profile.origins, strict=True))
        by_word: defaultdict[tuple[str, str], float] = defaultdict(float)
        for tag, share, lemma, _ in rows:
            by_word[lemma, _word_class(tag)] += share
        for tag, share, lemma, origin in rows:
            least = _ANY_INFLECTION * by_word[lemma, _word_class(tag)]
            self.shares[features(tag)[0]] += share
            for role in TAG_ROLES[tag]:
                self.shares[role] += share
                for inflection in TAG_INFLECTIONS[tag]:
                    is_sound = not standard or origin == "user" or inflection in standard
                    weight = max(share, least) if is_sound else share * _NOT_STANDARD
                    found[role][inflection] = found[role].get(inflection, 0) + weight
        self.inflections = {role: relative(each) for role, each in found.items()}


def _word_class(tag: str) -> str:
    """For a noun, with its gender."""
    return tag[:2] if tag[0] == "n" else tag[0]


def _standard_inflections(form: str) -> set[Inflection]:
    return {
        inflection
        for spelling in {form, form.lower()}
        for entry in official_entries(spelling)
        if entry.is_standard_form
        for tag in bin_tags(entry.lemma, entry.word_class, entry.mark)
        for inflection in TAG_INFLECTIONS[tag]
    }


def relative(inflections: Inflections) -> Inflections:
    most = max(inflections.values(), default=0) or 1
    return {inflection: share / most for inflection, share in inflections.items()}


def shared(first: Inflections, *others: Inflections) -> Inflections:
    """The inflections that all have, each as likely as it is for the least willing."""
    for other in others:
        first = {key: min(share, other[key]) for key, share in first.items() if key in other}
    return first


def support(first: Inflections, second: Inflections) -> float:
    """How likely the best reading is in which two agree."""
    return max([min(first[key], second[key]) for key in first.keys() & second.keys()], default=0.0)


def having(names: Iterable[str], inflections: Inflections = ANY) -> Inflections:
    """Those with any of these features."""
    wanted = frozenset(names)
    return {key: share for key, share in inflections.items() if not wanted.isdisjoint(key)}
