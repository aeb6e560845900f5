"""Annotating, training and measuring read a CoNLL-U file alike."""

import pytest

from spacy_icenlp.common.errors import InputError
from spacy_icenlp.common.textfile import read_source, stream_lines
from spacy_icenlp.formats import conllu
from spacy_icenlp.training.readers.conllu import read_conllu
from spacy_icenlp.training.tagger.gold import read_treebank
from spacy_icenlp.training.tokenizer.evaluate import read_paragraphs

REST = "\t_" * 5
TEXT = f"""# text = Viltu 5  000?

1-2\tViltu\t_\t_\t_{REST}
1\tVil\tvilja\tVERB\tsfg2en{REST}
2\ttu \tþú\tPRON\tfp2en{REST}
2.1\tfá\tfá\tVERB\t_{REST}
  # A comment between words
3\t5  000\t_\tNUM\tta{REST}
4\t?\t?\tPUNCT\t?{REST}"""
READERS = {
    "annotate": lambda path: [s.words for s in conllu.read_conllu(stream_lines(path), str(path))],
    "train": lambda path: [[row.form for row in t.rows] for t in read_conllu(read_source(path))],
    "tags": lambda path: [[word.form for word in words] for words in read_treebank(path)],
    "tokens": lambda path: next(read_paragraphs(path)).sentences,
}


@pytest.fixture(params=READERS)
def read_forms(request, tmp_path):
    def read_forms(text):
        (tmp_path / "a.conllu").write_text(text, "utf-8")
        return READERS[request.param](tmp_path / "a.conllu")

    return read_forms


def test_the_words_are_the_same(read_forms):
    assert read_forms(TEXT) == [["Vil", "tu", "5  000", "?"]]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\tNUM", "", "a.conllu:8: expected 10 columns"),
        ("4\t?", "1\t?", "a.conllu:9: expected word number 4.*blank line"),
        ("# A comment between words", "# icenlp_format = 2", "a.conllu:7: written in format 2"),
    ],
)
def test_the_errors_are_the_same(read_forms, old, new, message):
    with pytest.raises(InputError, match=message):
        read_forms(TEXT.replace(old, new))
