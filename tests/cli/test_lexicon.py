import pytest

from spacy_icenlp.cli.lexicon import lexicon
from spacy_icenlp.common.textfile import Source
from spacy_icenlp.morphy.user import read_lexicon

TEXT = "skvapp like borð\nskutla like kona\nlækaði sfg3eþ læka\n"


@pytest.fixture
def path(tmp_path):
    (tmp_path / "my.lex").write_text(TEXT, encoding="cp1252")
    return tmp_path / "my.lex"


def test_the_review_is_itself_a_lexicon(path, capsys):
    lexicon(path)
    review = capsys.readouterr().out
    assert review.startswith("# Line 1: skvapp like borð\nskvapp ")
    assert "to carry over: nvfe nvfeg" in review
    printed, given = (read_lexicon(Source("", text)) for text in (review, TEXT))
    assert {form: set(printed[form]) for form in printed} == {f: set(given[f]) for f in given}


def test_unknown_words_come_with_the_nearest_form(path, tmp_path, capsys):
    words = tmp_path / "words.txt"
    words.write_text("Skvöppum, hestur 12\nskvappum skvappum\n", encoding="utf-8")
    lexicon(path, words)
    *_, title, _, row = capsys.readouterr().out.splitlines()
    assert title == "# Still unknown: 1 of 4 words"
    assert row.split() == ["#", "skvappum", "2", "skvöppum", "1"]
