"""The IFD tagset: tags as features, and maps to UD, BÍN and MIM-GOLD 2.0."""

from .convert import TAGSETS, read_tag, write_tag
from .glossary import explain
from .inventory import CATEGORIES, FEATURE_BITS, TAG_IDS, TAGS, feature_mask, features
from .ud import to_ud

__all__ = [
    "CATEGORIES",
    "FEATURE_BITS",
    "TAGS",
    "TAGSETS",
    "TAG_IDS",
    "explain",
    "feature_mask",
    "features",
    "read_tag",
    "to_ud",
    "write_tag",
]
