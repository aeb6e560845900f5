from pathlib import Path

from spacy_icenlp.training.readers.everyday import FOLDER, near_copies, training_texts
from spacy_icenlp.training.readers.user import read_user_corpus

ROOT = Path(__file__).parents[3]


def forms(texts):
    return [[word.form for word in words] for text in texts for words in text.sentences]


def test_a_near_copy_differs_by_a_word_or_so():
    sentences = ["Hvar er gula taskan ?", "hvar er taskan mín", "Hvar er Jón núna ?"]
    assert near_copies(map(str.split, sentences), [["Hvar", "er", "taskan", "?"]]) == [0, 1]


def test_no_training_sentence_is_nearly_one_of_the_test_set():
    training = forms(training_texts(ROOT / FOLDER))
    assert len(training) > 1000
    assert near_copies(training, forms(read_user_corpus(ROOT / FOLDER / "test.txt"))) == []
