import json

import pytest

from spacy_icenlp.common.errors import InputError

RECORDS = [{"id": "a", "text": "Hún svaf.", "ár": 1918, "x": None}, {"tokens": ["Já", "!"]}]


@pytest.mark.parametrize("piece_length", [1, 7, 1000])
@pytest.mark.parametrize("indent", [None, 2])
def test_an_array_gives_what_lines_give(sentences_of, indent, piece_length):
    found = sentences_of(json.dumps(RECORDS, indent=indent), piece_length=piece_length)
    expected = sentences_of("\n".join(map(json.dumps, RECORDS)))
    for one, other in zip(found, expected, strict=True):
        assert (one.words, one.origin._replace(line=other.origin.line)) == (
            other.words,
            other.origin,
        )
    assert found[1].origin.line == (8 if indent else 1)


def test_other_shapes(words_of):
    assert words_of(json.dumps(RECORDS[0], indent=2)) == "Hún svaf ."
    assert words_of("[]", "a.json") == ""
    assert words_of('[{"efni": "Já", "text": 1, "tokens": 2}]', text_column="efni") == "Já"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('[{"text": "Já"}\n{"text": "Nei"}]', ":2: expected , or ]"),
        ('[{"text": "Já"}', "cut short"),
        ('[{"text": "Já"},\n', ":2: not valid JSON"),
        ('[{"text": "Já"},\n{"text":\n"Ne', ":3: not valid JSON: Unterminated string$"),
        ('[{"efni": "Já"}]', "the keys are efni; name one with --text-column"),
        ('[{"text": "Já"},\n3]', ":2: expected an object"),
        ("[" * 100_000, "nested too deeply"),
    ],
    ids=lambda value: value[:20],
)
def test_faults(words_of, text, cause):
    with pytest.raises(InputError, match=cause):
        words_of(text, "a.json")
