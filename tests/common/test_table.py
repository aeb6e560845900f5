import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_icenlp.common.table import TextTable

TEXTS = st.text("að\t\n🙂", max_size=4)


@settings(derandomize=True, deadline=None)
@given(st.dictionaries(TEXTS, TEXTS, max_size=40), TEXTS | st.text())
def test_a_table_is_as_its_dictionary(rows, key):
    table = TextTable(TextTable.from_items(rows.items()).data)
    assert table.keys() == list(rows)
    assert [table.get(each) for each in [*rows, key]] == [*rows.values(), rows.get(key, "")]


def test_a_key_cannot_reach_into_a_value():
    assert TextTable.from_items([("a", "b"), ("c", "d")]).get("a\0b") == ""


@pytest.mark.parametrize("data", [b"a", b"a\0", b"a\0b", b"a\0b\0c"])
def test_a_table_that_is_cut_short_is_refused(data):
    with pytest.raises(ValueError, match="cut short"):
        TextTable(data)
