"""TEI out, with a stand-in for the tagger. tests/cli/test_tei.py has the real one."""

from xml.etree import ElementTree

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from spacy_icenlp.formats.reading import read_items
from spacy_icenlp.formats.registry import INPUT_FORMATS, OUTPUT_FORMATS
from spacy_icenlp.formats.sentence import Markup, Origin, Sentence
from spacy_icenlp.formats.xml import reader
from spacy_icenlp.formats.xml.writer import write_tei

WRITER = OUTPUT_FORMATS["tei"].make_writer({})
ROOT = '<TEI xmlns:icenlp="urn:spacy-icenlp:1">'


def join(pieces):
    joiner = WRITER.joiner(WRITER, False, False)
    return (joiner.add(pieces) + joiner.end_input() + joiner.finish()).decode()


@pytest.fixture(scope="module")
def annotate(open_file):
    def annotate(document, tag="t"):
        file = open_file(document)
        file.is_kept = True
        pieces = []
        for item in read_items(file, INPUT_FORMATS["xml"]):
            if not isinstance(item, Markup):
                item.tags, item.lemmas = [tag] * len(item.words), [""] * len(item.words)
                item.pos = ["PUNCT" * (not word[0].isalnum()) for word in item.words]
            pieces.append(item if isinstance(item, Markup) else write_tei(item))
        return join(pieces)

    return annotate


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("Já. Nei ", '<s><w join="right">Já</w><pc>.</pc></s> <s><w>Nei</w></s> '),
        ("<hi>H</hi>ún <hi>kom</hi>", "<s><w><hi>H</hi>ún</w> <hi><w>kom</w></hi></s>"),
        (
            "<hi>sá hest</hi>ur",
            '<s><hi><w>sá</w> <w part="I">hest</w></hi><w part="F">ur</w></s>',
        ),
        (
            "<q><w>Já</w> <pc>.</pc> Hún</q> kom",
            '<q><s><w>Já</w> <pc>.</pc></s> <s part="I"><w>Hún</w></s></q> '
            '<s part="F"><w>kom</w></s>',
        ),
        (
            'hest-<lb break="no"/>ur<note>x</note>',
            '<s><w>hest-<lb break="no"/>ur</w></s><note>x</note>',
        ),
        ('<s n="1">a &lt; b</s>', '<s n="1"><w>a</w> <pc>&lt;</pc> <w>b</w></s>'),
    ],
)
def test_elements_are_put_around_words_and_sentences(annotate, content, expected):
    written = annotate(f"<TEI><p>{content}</p></TEI>").replace(' pos="t"', "")
    assert written.partition("\n")[2] == f"{ROOT}<p>{expected}</p></TEI>\n"


def test_an_editors_attributes_stay_beside_ours(annotate):
    once = annotate('<TEI><s><w pos="N" n="1">Já</w></s></TEI>')
    assert '<w pos="N" n="1" icenlp:pos="t">' in once
    assert '<w pos="N" n="1" icenlp:pos="u">' in annotate(once, tag="u")
    assert '<w pos="N" n="1">' in annotate(once, tag="N")


def test_all_else_stays(annotate):
    before = '<?xml-model href="a.rng"?>\n<!DOCTYPE t:TEI [<!ENTITY j "Já">]>\n<!-- a -->\n'
    root = '<t:TEI xmlns:t="http://www.tei-c.org/ns/1.0" n="&quot;&#10;"'
    header = "<t:teiHeader>Haus &amp; <!-- b --><t:x/></t:teiHeader>"
    written = annotate(f"{before}{root}>{header}<t:p>&j;</t:p></t:TEI><!-- c -->")
    assert written.partition("\n")[2] == (
        f'{before}{root} xmlns:icenlp="urn:spacy-icenlp:1">{header}'
        '<t:p><t:s><t:w pos="t">Já</t:w></t:s></t:p></t:TEI>\n<!-- c -->\n'
    )


TEXTS = st.sampled_from(
    [
        *("Hún", "hest", "ur", "kom", "Já. ", "t.d.", "12", " ", " ", " ", "\n ", ".", ", ", "-"),
        *(
            "„",
            "“",
            "&amp;",
            "&lt;",
            "a\u0301",
            "\u0301",
            "ﬁ",
            "\u00ad",
            "\u00a0",
            "\u200b",
            "&#13;",
        ),
        *("<lb/>", '<lb break="no"/>', "<gap/>", "<!-- x -->", "<![CDATA[>]]>", "<w/>"),
        *(
            "<w>orð</w>",
            '<w lemma="x">tvö orð</w>',
            "<pc>.</pc>",
            "<pc>-</pc>",
            "<c>!</c>",
            "<c>Á</c>",
        ),
    ]
)
SHAPES = [
    *(f"<{name}>{{}}</{name}>" for name in ("hi", "hi", "q", "q", "del", "note", "p", "l", "s")),
    "<choice> <sic>x y</sic> <corr>{}</corr> </choice>",
    "<app><lem>{}</lem><rdg>z</rdg></app>",
]
CONTENT = st.recursive(
    st.lists(TEXTS, max_size=6).map("".join),
    lambda inner: st.lists(
        st.one_of(inner, st.builds(str.format, st.sampled_from(SHAPES), inner)), max_size=5
    ).map("".join),
    max_leaves=12,
)


def outline(document):
    """The text and the tags, without those of sentences and tokens."""

    def walk(element):
        is_shown = element.tag not in ("s", "w", "pc", "c")
        inner = "".join(walk(child) + (child.tail or "") for child in element)
        content = (element.text or "") + inner
        return f"<{element.tag} {element.attrib}>{content}</>" if is_shown else content

    return walk(ElementTree.fromstring(document))


@settings(derandomize=True, max_examples=200, deadline=None, database=None)
@given(CONTENT, st.booleans())
@example("Hún Hún<pc>.</pc> Húnt.d.Hún", True)
@pytest.mark.filterwarnings("ignore:.*no text was found")
def test_any_document_is_kept_and_gets_one_layer(annotate, read, content, in_small_steps):
    def words(document):
        return [
            [word.replace("-\n", "").replace("-", "") for word in one.words]
            for one in read(document, "xml")
        ]

    document = f"<TEI><teiHeader>Haus</teiHeader><text>{content}</text></TEI>"
    with pytest.MonkeyPatch.context() as patch:
        if in_small_steps:
            patch.setattr(reader, "PASSAGE_LENGTH", 1)
            patch.setattr(reader, "_MARKUP_LENGTH", 1)
        once, expected = annotate(document), words(document)
    assert outline(once) == outline(document)
    assert words(once) == expected
    assert annotate(once) == once


@settings(derandomize=True, max_examples=100, deadline=None, database=None)
@given(st.text(min_size=1), st.text())
def test_any_word_is_written_well_formed(word, name):
    sentence = Sentence([word], tags=[word], lemmas=[word], origin=Origin(document=name))
    (element,) = ElementTree.fromstring(join([write_tei(sentence)])).iterfind(".//{*}w")
    allowed = (
        c if (c >= " " or c in "\t\n\r") and c not in "\ufffe\uffff" else "\ufffd" for c in word
    )
    assert element.text == "".join(allowed)


def test_a_new_document_reads_back(sentence, read):
    (back,) = read(join([write_tei(sentence)]), "xml")
    for column in ("words", "tags", "lemmas", "norms"):
        assert getattr(back, column) == getattr(sentence, column)
    assert back.text == "Ek gekk í bæinn."


def test_a_kept_doctype_calls_for_no_other_file(annotate):
    declared = '<!ENTITY % m SYSTEM "menota%20a;b.txt">'
    written = annotate(f"<!DOCTYPE TEI [{declared}%m;]><TEI>&thorn;&uacute;</TEI>")
    assert f"<!DOCTYPE TEI [{declared}]>" in written
    assert ">þú<" in written
