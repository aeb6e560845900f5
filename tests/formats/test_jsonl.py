import json

import pytest

from spacy_icenlp.common.errors import InputError
from spacy_icenlp.formats.jsonl_writer import write_jsonl
from spacy_icenlp.formats.sentence import NUMBER, Origin, Sentence


def written(sentence):
    return "".join(write_jsonl(sentence)).replace(NUMBER, "7")


def test_offsets_point_into_the_text(sentence):
    record = json.loads(written(sentence))
    assert [record[key] for key in ("icenlp_format", "sentence", "offset")] == [1, 7, 40]
    assert record["text"] == "Ek gekk í\nbæinn."
    assert [record["text"][t["start"] : t["end"]] for t in record["tokens"]] == sentence.words
    assert record["phrases"][2] == {"label": "PP", "start": 2, "end": 4}


def test_round_trip(read, sentence):
    sentence.origin = sentence.origin._replace(meta={"year": 1250})
    (again,) = read(written(sentence), "jsonl")
    assert written(again) == written(sentence)


def test_a_record_stays_on_one_line():
    sentence = Sentence(["a", "b"], ["\u2028\x85", ""], origin=Origin(meta={"x": "\ud800\0"}))
    (line,) = written(sentence).encode().decode().splitlines()
    assert json.loads(line)["meta"] == {"x": "\ud800\0"}


def test_documents_keep_their_other_keys(read):
    first, second = read('{"id": 5, "text": "Ja\\u0301.", "ár": 1}\n\n{"text": "Nei."}\n', "jsonl")
    assert (first.text, first.origin.document, first.origin.meta) == (
        "Já.",
        "5",
        {"id": 5, "ár": 1},
    )
    assert (second.origin.document, second.origin.line) == ("name#2", 3)


def test_tokens_may_be_plain_strings(read):
    (sentence,) = read('{"tokens": ["Góðan", "dag"]}', "jsonl")
    assert sentence.words == ["Góðan", "dag"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('{"text": ', "Expecting value at column"),
        ("[" * 100_000, "nested too deeply"),
        ('["Já"]', "expected an object"),
        ('{"texti": "Já"}', 'under "text"; the keys are texti'),
        ('{"text": 3}', 'expected a string under "text"'),
        ('{"text": "\\ud83d"}', "half a surrogate pair"),
        ('{"tokens": "Já"}', "expected a list"),
        ('{"tokens": ["Já", " "]}', "empty token"),
        ('{"text": "Já já", "tokens": ["já"]}', "does not come next"),
        ('{"text": "Já já", "tokens": ["Já"]}', "goes on after"),
        ('{"icenlp_format": 2}', "format 2; upgrade"),
        ('{"icenlp_format": 1, "tokens": ["a"], "phrases": [{"label": "NP"}]}', "needs a label"),
    ],
    ids=range(12),
)
def test_mistakes_are_reported_with_their_line(read, line, cause):
    with pytest.raises(InputError, match=f":2: .*{cause}"):
        read('{"text": "Já."}\n' + line, "jsonl")
