"""A word as the checks see it, and how two words can clash."""

from collections.abc import Iterable
from typing import NamedTuple

from ..common.cache import Cache
from ..tagset import CATEGORIES, TAGS, features, read_tag

CHECKED = ("case", "gender", "number", "person")
# In raw text an adjective can also be weak where it should be strong, or the reverse.
CLASHING = (*CHECKED, "declension")

_TAGS_BY_FEATURES = {frozenset(features(tag)): tag for tag in TAGS}


class Word(NamedTuple):
    # In lower case.
    form: str
    features: frozenset[str]

    def has(self, *names: str) -> bool:
        """Whether the tag has any of these features."""
        return not self.features.isdisjoint(names)

    def value(self, category: str) -> str | None:
        return next((name for name in CATEGORIES[category] if name in self.features), None)


def _tag_features(tag: str) -> frozenset[str]:
    return frozenset(features(read_tag(tag) or "x"))


TAG_FEATURES = Cache(_tag_features, limit=5_000)


def clashes(first: Word, second: Word) -> list[str]:
    """Those of case, gender and number that both words show, with different values."""
    pairs = ((category, first.value(category), second.value(category)) for category in CHECKED[:3])
    return [category for category, ours, theirs in pairs if ours and theirs and ours != theirs]


def changed_tag(tag: str, values: Iterable[str]) -> str | None:
    """The inner tag with these features in place of its own; None if there is no such tag."""
    names = set(features(tag))
    for value in values:
        [category] = (members for members in CATEGORIES.values() if value in members)
        if not names.isdisjoint(category):
            names = names.difference(category) | {value}
    return _TAGS_BY_FEATURES.get(frozenset(names))
