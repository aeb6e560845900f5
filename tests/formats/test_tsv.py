import csv
import io

import pytest

from spacy_icenlp.formats.sentence import NUMBER, Origin, Sentence
from spacy_icenlp.formats.tsv import COLUMNS, write_tsv


def rows(sentence):
    text = "\t".join(COLUMNS) + "\n" + "".join(write_tsv(sentence)).replace(NUMBER, "7")
    return list(csv.DictReader(io.StringIO(text), delimiter="\t"))


def test_a_row_for_each_word(sentence):
    sentence.confidences[3] = 0.5
    assert list(rows(sentence)[3].values()) == [
        "saga.txt", "7", "4", "bæinn", "bæinn", "bær", "nkeog", "NOUN", "Case=Acc", "0.500",
        "I-PP,B-NP", "",
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("text", "cell"),
    [
        ("=1+1", "'=1+1"),
        ("\t@SUM(A1)", "'@SUM(A1)"),
        ("-5", "'-5"),
        ("+", "'+"),
        ("'", "''"),
        ('"', '"'),
        ("a\tb\n=c", "a b =c"),
    ],
)
def test_text_stays_text(text, cell):
    sentence = Sentence([text], tags=[text], lemmas=[text], origin=Origin(document=text))
    (row,) = rows(sentence)
    assert {row[column] for column in ("document", "word", "norm", "lemma", "tag")} == {cell}
