"""A word as the checks see it, and how two words can clash."""

from typing import NamedTuple

from ..common.cache import Cache
from ..tagset import CATEGORIES, features, read_tag

CHECKED = ("case", "gender", "number", "person")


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
