"""The copy of the rules that a pipeline keeps, since its weights and tables belong to them."""

from collections.abc import Mapping
from pathlib import Path

from ... import PIPELINE_DIR
from ...common.packing import pack, unpack
from ...common.textfile import Source, read_source
from ...patterns.lists import shared_lists
from .rulebook import shipped_sources

RULES_FILE = "rules.msgpack.z"

_FORMAT_1 = Path(__file__).with_name("format-1.rules")


def pack_rules() -> bytes:
    """The package's rule files, named from the package down."""
    root = PIPELINE_DIR.parents[1]
    return pack(
        [(Path(name).relative_to(root).as_posix(), text) for name, text in shipped_sources()]
    )


def stored_sources(files: Mapping[str, bytes]) -> list[Source]:
    """The rules that go with a tagger's trained files. Format 1 kept no copy."""
    if RULES_FILE not in files:
        return [shared_lists(), read_source(_FORMAT_1)]
    return [Source(*row) for row in unpack(files[RULES_FILE], RULES_FILE)]
