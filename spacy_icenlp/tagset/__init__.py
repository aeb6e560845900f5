"""The IFD tagset: tags as features, and maps to UD, BÍN and MIM-GOLD 2.0."""

# `X as X` marks a name for the package's own use; the public ones are in `__all__`.
from .convert import TAGSETS as TAGSETS
from .convert import read_tag, write_tag
from .glossary import explain as explain
from .inventory import CATEGORIES as CATEGORIES
from .inventory import FEATURE_BITS as FEATURE_BITS
from .inventory import TAG_IDS as TAG_IDS
from .inventory import TAGS as TAGS
from .inventory import feature_mask as feature_mask
from .inventory import features
from .ud import to_ud

__all__ = ["features", "read_tag", "to_ud", "write_tag"]
