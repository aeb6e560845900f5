import pickle

import pytest
import spacy

from spacy_icenlp.tokenizer.component import IcelandicTokenizer


@pytest.mark.parametrize(
    "word",
    ["tvær", "sex", "Þriggja", "milljörðum", "tuttugustu", "3.", "3ja", "2½", "tvæ\u00adr"],
)
def test_numbers(nlp, word):
    assert nlp.vocab[word].like_num


@pytest.mark.parametrize("word", ["hestur", "á", "ja", "tví", "sexí", "."])
def test_other_words_are_no_numbers(nlp, word):
    assert not nlp.vocab[word].like_num


def test_stop_words(nlp):
    assert [t.text for t in nlp("Og að í kannski hestur") if not t.is_stop] == ["hestur"]


def test_other_icelandic_pipelines_are_as_they_were(nlp):
    assert not any(token.like_num or token.is_stop for token in spacy.blank("is")("tvær og"))


def test_words_that_the_vocabulary_already_has():
    blank = spacy.blank("is")
    blank("tvær og")
    doc = IcelandicTokenizer(blank.vocab)("tvær og")
    assert doc[0].like_num and doc[1].is_stop


def test_after_saving_pickling_and_a_memory_zone(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    loaded = spacy.load(tmp_path)
    with loaded.memory_zone():
        assert loaded("tvær")[0].like_num
    for tokenizer in loaded.tokenizer, pickle.loads(pickle.dumps(loaded.tokenizer)):
        doc = tokenizer("tvær og")
        assert doc[0].like_num and doc[1].is_stop
