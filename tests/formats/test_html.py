import pytest

from spacy_icenlp.common.errors import InputError


@pytest.mark.parametrize(
    ("html", "words"),
    [
        ("<h1>Kafli</h1><p>hún <b>sv</b>af<p>vel", "Kafli | hún svaf | vel"),
        ("<ul><li>eitt<li>tvö</ul><table><tr><td>a<td>b</table>", "eitt | tvö | a | b"),
        ("<p>&THORN;&uacute; &amp; &#233;g&nbsp;&lt;3 hest&shy;a", "Þú & ég <3 hesta"),
        ("<head><title>T<style>p{}</style><body>Já<script>a<b; '<p>'</script>", "Já"),
        ("<head><meta charset=utf-8><p>Já<!-- <p>nei --><svg><svg></svg>nei</svg>", "Já"),
        ("<p>Hún keypti\n  <a href='a>b'>Bókina</a>\n  í gær.", "Hún keypti Bókina í gær ."),
        ("<p>hest-\n  ur og hest-<br>\nur og hest&shy;<br>ur", "hestur og hestur og hestur"),
        ("<p>eitt<br>\ntvö<br/> <br/>þrjú", "eitt tvö | þrjú"),
        ("<pre>eitt\n\ntvö</pre>þrjú\n\nfjögur", "eitt | tvö | þrjú fjögur"),
        ("<p>Hún <del>vakti</del><ins>svaf</ins><![if x]><![y]> vel", "Hún svaf vel"),
        ('<?xml version="1.0"?><html><script src="a"/><p><![CDATA[Já]]></p></html>', "Já"),
        ("<html>" + "<font><div>" * 5000 + "Já</html>og nei", "Já | og nei"),
        ("<p>Hún<sup><a href=#n1><i>[</i>12]</a></sup> kom<a href=#n><sup>2</sup></a>", "Hún kom"),
        ("<p>5 m<sup>2</sup> á <a href=#a>3</a><sup><p><a href=#b>4</a>", "5 m2 á 3 | 4"),
        ("<p>Nafn<input>sími<xml><w:View>Normal</w:View></xml>", "Nafn sími"),
        ("eitt\n\ntvö", "eitt | tvö"),
    ],
    ids=lambda value: value[:30],
)
@pytest.mark.parametrize("piece_length", [1, 1000])
def test_the_text_that_a_browser_shows(words_of, html, words, piece_length):
    assert words_of(html, "a.html", piece_length=piece_length) == words


@pytest.mark.parametrize(
    ("declared", "encoding"),
    [
        ("<meta charset=iso-8859-1>", "cp1252"),
        (
            '<meta http-equiv="Content-Type" content="text/html; charset=x-mac-icelandic">',
            "mac-iceland",
        ),
        ("<meta charset='ibm861'>", "cp861"),
        ("<meta charset=iso-8859-1>", "utf-8"),
        ("<meta charset=utf-8>", "utf-16"),
        ("<!-- <meta charset=koi8-r> -->", "cp1252"),
    ],
)
def test_encodings(words_of, declared, encoding):
    assert words_of(f"<html>{declared}<p>Þú áðir".encode(encoding)) == "Þú áðir"


def test_an_unknown_encoding_is_named(words_of):
    with pytest.raises(InputError, match="declares an unknown encoding, runes"):
        words_of("<html><meta charset=runes><p>Já")


@pytest.mark.parametrize("start", ["<!-- nei", "<script>nei", "<a href='nei>nei"])
def test_what_is_never_closed_gets_a_warning(words_of, start):
    with pytest.warns(UserWarning, match="a.html:2: .* is never closed"):
        assert words_of(f"<p>Já\n{start}", "a.html") == "Já"


def test_words_know_their_lines_through_many_passages(sentences_of):
    html = "".join(f"<p\nid=a>Orð á\n<i>línu</i> {3 * n + 3}.</p>\n" for n in range(5000))
    sentences = sentences_of(html)
    assert len(sentences) == 5000
    for sentence in sentences:
        line = int(sentence.words[3].rstrip("."))
        assert (sentence.origin.line, sentence.word_lines()[1:4]) == (
            line - 1,
            [line - 1, line, line],
        )
