import gc
import zlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_icenlp import InputError
from spacy_icenlp.common.packing import pack, unpack, unpack_views

# Each size has a header of its own.
BYTES = st.sampled_from([0, 1, 255, 256, 65_535, 65_536]).map(lambda size: b"\xc4" * size)
VALUES = BYTES | st.text() | st.dictionaries(st.text(), st.floats(allow_nan=False))


@settings(derandomize=True, deadline=None)
@given(VALUES | st.lists(VALUES, max_size=15))
def test_views_hold_what_was_packed(value):
    assert unpack_views(pack(value), "f") == (value if isinstance(value, list) else [value])


WHOLE = zlib.decompress(pack([{"a": 1}, b"text"]))


@pytest.mark.parametrize("read", [unpack, unpack_views])
@pytest.mark.parametrize("inner", [WHOLE + b"\0", b"\xc1", *(WHOLE[:n] for n in range(len(WHOLE)))])
def test_damage_is_named_and_leaves_the_collector_on(read, inner):
    with pytest.raises(InputError, match="table.z: the file is damaged"):
        read(zlib.compress(inner), "table.z")
    assert gc.isenabled()
