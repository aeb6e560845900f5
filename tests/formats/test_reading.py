import pytest

from spacy_icenlp.formats.reading import read_items, recognise, warn_of_html, warn_of_unknown_tags


@pytest.mark.parametrize(
    ("text", "form"),
    [
        ("", "text"),
        ("Hún svaf.\nHann vakti.\n", "text"),
        ("Hún\nsvaf\n.\n", "text"),
        ("Já , nei .\n", "text"),
        ("# Fyrirsögn\n\n1. Fyrsti liður\n", "text"),
        ("[AP fréttastofan] segir frá.", "text"),
        ("Hún fpven svaf sfg3eþ . .\n", "tagged"),
        ("Hún\tfpven\thún\nsvaf\tsfg3eþ\tsofa\n", "tagged"),
        ("{*SUBJ> [NP Hún fpven ] } [VP svaf sfg3eþ ]", "brackets"),
        ("„ „\n[InjP Já au InjP]\n", "brackets"),
        ("# text = Já\n1\tJá" + "\t_" * 8 + "\n", "conllu"),
        ('\n{"text": "Já."}\n', "jsonl"),
        ('[\n  {"text": "Já."}]', "json"),
        ("<!-- vistað -->\n<!DOCTYPE html>\nJá.", "html"),
        ("<p>Já.</p>", "html"),
        ("1\n00:00:01,000 --> 00:00:02,000\nJá.\n", "subtitles"),
        ("WEBVTT\n", "subtitles"),
        ("Ef a < b og b > c, þá er a < c.", "text"),
        ("<p> er notað um efnisgreinar, en <br> um línuskil.", "text"),
        ("<s> hún kom </s>\n<s> já </s>\n", "xml"),
        ("<div><math><mi>x</mi></math><p>Já<br></div>", "html"),
        ("<3 Takk fyrir!", "text"),
        ("[1] Sjá bókina.", "text"),
        ('["Já"] sagði hún.', "text"),
        ("# Kafli\n\nHún **svaf** vel.", "text"),
        ("id,text\n1,Já.\n", "text"),
        ("12:00 --> 13:00 Matur\n", "text"),
    ],
)
def test_formats_are_recognised(open_file, text, form):
    file = open_file(text, piece_length=1)
    assert (recognise(file).name, "".join(file.text())) == (form, text)


@pytest.mark.parametrize(
    ("text", "source", "form"),
    [
        ("# Kafli\n\nHún **svaf** vel.", "<stdin>", "markdown"),
        ("# Kafli\n\n* 2*3 = 6\n* #frí", "<stdin>", "text"),
        ("id,text\n1,Já.\n", "<stdin>", "csv"),
        ("Texti, mynd og hljóð.\nJá, sagði hún.\n", "<stdin>", "text"),
        ("Hún\tfpven\nsvaf\tsfg3eþ\n", "a.tsv", "tagged"),
        ("Hún fpven svaf sfg3eþ\n", "a.md", "tagged"),
        ("<p>Já.</p>\n\n*Nei.*", "a.md", "markdown"),
        ('{"text": "Já."}\n', "a.json", "jsonl"),
        ("<div><fb:like></fb:like>Já<br></div>", "a.html", "html"),
        ("<TEI><text>Já</text></TEI>", "a.html", "xml"),
        ("Já.", "A.HTML.GZ", "html"),
    ],
)
def test_the_name_and_the_content_decide_together(open_file, text, source, form):
    assert recognise(open_file(text, source)).name == form


def test_the_name_comes_before_the_content(open_file):
    assert recognise(open_file('{"text": "Já."}', "IN.CONLLU")).name == "conllu"


def test_unknown_tags_get_one_warning(read):
    sentences = read("Hún fpven\nsvaf VERB\nvel ADV\n", "tagged")
    with pytest.warns(UserWarning, match="in.txt:2: `VERB` is not an IFD .* nor are 1 more"):
        assert list(warn_of_unknown_tags(sentences, "in.txt")) == sentences


@pytest.mark.parametrize(
    "text",
    [
        '[{"text": "a < b"}, {"text": "<p>Já</p>"}, {"text": "<b>Nei</b>"}, {"text": "Jú"}]',
        "<rss><item><![CDATA[<p>Já.</p>]]></item><item>Nei</item></rss>",
        "Sótt í gær.\n<p>Já.</p>",
    ],
)
def test_html_within_the_text_gets_one_warning(open_file, text):
    file = open_file(text, "<stdin>")
    items = list(read_items(file, recognise(file)))
    with pytest.warns(UserWarning, match="in: its text holds HTML, such as </p>") as caught:
        assert list(warn_of_html(items, "in")) == items
    assert len(caught) == 1
