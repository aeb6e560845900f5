from pathlib import Path

import pytest

from spacy_icenlp import InputError
from spacy_icenlp.training.everyday import KINDS, TEST_SET, evaluate
from spacy_icenlp.training.readers.user import read_user_corpus

RIGHT = "Konan nveng kona\nlas sfg3eþ lesa\n. .\n\n"
WRONG = "Konan nveog kona\nlas sfg3eþ lasa\n. .\n\n"


def test_totals_are_by_kind_and_show_no_word(nlp, tmp_path):
    (tmp_path / "set.txt").write_text(WRONG + RIGHT * 9, "utf-8")
    [table], figures = evaluate(nlp, tmp_path / "set.txt")
    assert table.rows[0] == ("Conversation", 6, 1, pytest.approx(500 / 6), 50, 75)
    assert table.rows[1] == ("Recipes", 6, 0, 100, 100, 100)
    assert figures == {
        "tags.everyday": pytest.approx(2900 / 30),
        "right_sentences.everyday": 90,
        "lemmas.everyday": 95,
    }
    assert "Konan" not in table.markdown()


def test_a_set_that_has_lost_a_sentence_is_refused(nlp, tmp_path):
    (tmp_path / "set.txt").write_text(RIGHT * 9, "utf-8")
    with pytest.raises(InputError, match="9 sentences"):
        evaluate(nlp, tmp_path / "set.txt")


def test_the_test_set_is_whole():
    texts = read_user_corpus(Path(__file__).parents[2] / TEST_SET)
    sentences = [sentence for text in texts for sentence in text.sentences]
    assert len(sentences) == 66 * len(KINDS)
    assert all(word.lemma for sentence in sentences for word in sentence)
