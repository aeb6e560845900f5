import pickle
import re
import subprocess
import sys

import pytest
import spacy
import srsly
from hypothesis import given, settings
from hypothesis import strategies as st
from spacy.tokenizer import Tokenizer
from spacy.tokens import Doc
from spacy.training import Example

from spacy_icenlp.common.errors import InputError

PIECES = [
    *" .,:?!-–„“\"'()[]/%@\n\r\t\u00a0\u00ad\u200b\u0301\x00😀½",
    *[". ", "\n\n", "...", "t.d", "o.fl", "kr", "próf", "mín", "Hann", "Anna", "hús", "maí"],
    *["á", "J", "m", "IV", "3", "1990", "2-1", "www.", "is", "og"],
]
texts = st.one_of(st.text(), st.lists(st.sampled_from(PIECES), max_size=25).map("".join))


def tokens(nlp, text):
    return [token.text for token in nlp(text)]


def sentences(nlp, text):
    found = [[token.text for token in s if not token.is_space] for s in nlp(text).sents]
    return [words for words in found if words]


@settings(derandomize=True, max_examples=600, deadline=None)
@given(texts)
def test_the_text_is_kept_and_every_token_is_in_a_sentence(segmenter, text):
    doc = segmenter(text)
    assert doc.text == text
    assert all(text[token.idx :].startswith(token.text) for token in doc)
    assert sum(map(len, doc.sents)) == len(doc)
    assert not any(token.is_space for token in doc[1:] if token.is_sent_start)
    explained = [word for _, word in segmenter.tokenizer.explain(text)]
    assert explained == [token.text for token in doc if not token.is_space]


@settings(derandomize=True, max_examples=300, deadline=None)
@given(texts, texts)
def test_paragraphs_are_independent(segmenter, first, second):
    first, second = f"{first} x", f"X {second}"
    apart = sentences(segmenter, first) + sentences(segmenter, second)
    assert sentences(segmenter, f"{first}\n\n{second}") == apart


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.lists(st.one_of(st.sampled_from(PIECES), st.text(min_size=1))))
def test_any_words_get_sentences(segmenter, words):
    doc = segmenter(Doc(segmenter.vocab, words=words))
    assert sum(map(len, doc.sents)) == len(words)


def test_a_lone_surrogate_is_named(segmenter):
    with pytest.raises(InputError, match=r"text:2: character 8 is U\+D83D"):
        segmenter("Halló\nA\ud83d")


def test_extra_abbreviations(make_segmenter, segmenter, tmp_path):
    text = "Anna er hafnsögum. Eyjamanna og e.þ.sv. líka"
    nlp = make_segmenter(abbreviations=["Hafnsögum.", "e.þ.sv"])
    expected = text.split()
    assert tokens(segmenter, text) != expected
    assert sentences(nlp, text) == [expected]
    assert sentences(nlp, "Anna er hafnsögum. Hún siglir")[0] == ["Anna", "er", "hafnsögum", "."]
    nlp.to_disk(tmp_path)
    assert tokens(spacy.load(tmp_path), text) == expected
    assert tokens(pickle.loads(pickle.dumps(nlp)), text) == expected
    overridden = spacy.load(tmp_path, config={"nlp.tokenizer.abbreviations": []})
    assert tokens(overridden, text) == tokens(segmenter, text)


@pytest.mark.parametrize("setting", [["tvö orð."], [""], ["3."], "lektr."])
def test_a_bad_abbreviation_is_refused(make_segmenter, setting):
    with pytest.raises(ValueError, match="abbreviations"):
        make_segmenter(abbreviations=setting)


def test_changes_through_spacys_interface_work_and_are_saved(make_segmenter):
    nlp = make_segmenter()
    assert isinstance(nlp.tokenizer, Tokenizer)
    nlp.tokenizer.add_special_case("skaltu", [{"ORTH": "skal"}, {"ORTH": "tu", "NORM": "þú"}])
    nlp.tokenizer.token_match = re.compile(r"<\w+>$").match
    copies = [make_segmenter().from_bytes(nlp.to_bytes()), pickle.loads(pickle.dumps(nlp))]
    for each in [nlp, *copies]:
        doc = each("<b> T.d. skaltu, 3. maí")
        assert [token.norm_ for token in doc] == ["<b>", "t.d.", "skal", "þú", ",", "3.", "maí"]


@pytest.mark.parametrize(
    ("data", "cause"), [(b"\xc1", "damaged"), (srsly.msgpack_dumps({"format": 9}), "upgrade")]
)
def test_a_bad_saved_tokenizer_is_refused(make_segmenter, data, cause):
    with pytest.raises(InputError, match=cause):
        make_segmenter().tokenizer.from_bytes(data)


def test_explain_names_the_rule_of_context(segmenter):
    rules = [rule for rule, _ in segmenter.tokenizer.explain("Sjá t.d. 3. bindi J. Dal")]
    assert rules[1:5] == ["ABBREVIATION", "ORDINAL", "TOKEN_MATCH", "INITIAL"]


def test_memory_zones_leave_nothing_behind(make_segmenter):
    nlp = make_segmenter()
    for _ in range(2):
        with nlp.memory_zone():
            assert sentences(nlp, "Sjá t.d. 3. maí. Já") == [
                ["Sjá", "t.d.", "3.", "maí", "."],
                ["Já"],
            ]
    assert not any(word in nlp.vocab for word in ("t.d.", "maí"))


def test_sentences_are_scored(segmenter):
    gold = {"words": ["Já", ".", "Nei"], "sent_starts": [True, False, True]}
    scores = segmenter.evaluate([Example.from_dict(segmenter.make_doc("Já. Nei"), gold)])
    assert scores["sents_f"] == 1


def test_is_abbreviation_needs_no_spacy():
    code = "import sys, spacy_icenlp.tokenizer.abbreviations; sys.exit('spacy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
