import pytest

from spacy_icenlp.common.errors import InputError
from spacy_icenlp.formats import limits


@pytest.mark.parametrize(
    ("markdown", "words"),
    [
        ("# Kafli #\nhún **sv**af _vel_ ~~og~~ `lengi`", "Kafli | hún svaf vel og lengi"),
        ("Sjá [bók](a.md) ![mynd](a.png) [hér][1].\n\n[1]: http://a.is", "Sjá bók hér ."),
        ("- eitt\n- [x] tvö\n\n1. þrjú\n\n> fjögur\n\n***", "eitt | tvö | þrjú | fjögur"),
        ("Já\n```sh\nls\n```\n\n    x = f(1)\n\nNei", "Já | Nei"),
        ("\tHún svaf.\n\n\tHann vakti.", "Hún svaf . | Hann vakti ."),
        ("| a | b |\n|---|---|\n| c | d |", "a | b | c | d"),
        ("---\ntitle: Saga\n---\nJá", "Já"),
        ('+++\ntitle = "Saga"\n+++\nJá', "Já"),
        ("---\nFyrst\n\n---\nsvo", "Fyrst | svo"),
        ("Hún[^1] svaf.\n\n[^1]: Anna.\n[^2]: Jón.", "Hún svaf . | Anna . | Jón ."),
        ("<div>\nJá\n</div>\n\n<!-- x -->\n\na <b>b</b><del>c</del> &amp; \\*", "Já | a b & *"),
        ("<script>\n\nnei\n</script>\n\nJá <script>nei</script> takk", "Já takk"),
        ("---\nÞáttur: einn\n\nHún svaf\n\n---\n", "Þáttur : einn | Hún svaf"),
        ("---\n# a\nb:\n- c\nd: |\n  e\n---\n#\u00a0Já", "Já"),
        ("17. júní er frí.\n\n2010. Þá gaus", "17. júní er frí . | 2010 . | Þá gaus"),
        ("Hún kom\n1. maí og fór\n\n> 3. besti", "Hún kom 1. maí og fór | 3. besti"),
        ("1. epli\n2. pera\n\n3. sæti\n   1. a\n   2. b", "epli | pera | sæti | a | b"),
        ("1. Nýár\n17. júní er frí\n- 1. maí", "Nýár | 17. júní er frí | 1. maí"),
        ("hest-\nur og 2 * 3", "hestur og 2 * 3"),
    ],
)
def test_markup_is_left_out(words_of, markdown, words):
    assert words_of(markdown, "a.md") == words


def test_words_know_their_lines(sentences_of):
    sentences = sentences_of("---\na: b\n---\n\nHún\n*svaf*\n\n<p>\nvel</p>", "a.md")
    assert [sentence.word_lines() for sentence in sentences] == [[5, 6], [9]]


def test_cells_that_have_no_column_get_a_warning(words_of):
    with pytest.warns(UserWarning, match="a.md:4: cells beyond") as caught:
        words_of("| a | b |\n|-|-|\n| c \\| d | e |\n| f | g | h |", "a.md")
    assert len(caught) == 1


def test_limits(words_of, monkeypatch):
    assert words_of(">" * 200 + " Já", "a.md") == "Já"
    for mark in (">", "- "):
        with pytest.raises(InputError, match="nested deeper than the limit"):
            words_of(mark * 1000 + " Já", "a.md")
    monkeypatch.setattr(limits, "MAX_MARKDOWN_LENGTH", 5)
    with pytest.raises(InputError, match="limit of 5 characters"):
        words_of("Hún svaf.", "a.md")
