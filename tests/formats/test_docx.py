import io
import zipfile

import pytest

from spacy_icenlp.common.errors import InputError

NAMESPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006"'
)


def docx(body, **parts):
    data = io.BytesIO()
    links = "".join(f'<Relationship Type="a/{kind}" Target="{kind}1.xml"/>' for kind in parts)
    links += '<Relationship Type="a/footnotes" Target="../../notes.xml" TargetMode="External"/>'
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("word/document.xml", f"<w:document {NAMESPACES}>{body}</w:document>")
        archive.writestr("word/_rels/document.xml.rels", f"<Relationships>{links}</Relationships>")
        for kind, content in parts.items():
            archive.writestr(f"word/{kind}1.xml", f"<w:{kind} {NAMESPACES}>{content}</w:{kind}>")
    return data.getvalue()


def w(name, *content):
    """An element. Content that is not markup is a run of text."""
    inner = "".join(one if one[0] == "<" else f"<w:r><w:t>{one}</w:t></w:r>" for one in content)
    return f"<w:{name}>{inner}</w:{name.split()[0]}>"


def either(choice, fallback):
    forms = f"<mc:Choice>{choice}</mc:Choice><mc:Fallback>{fallback}</mc:Fallback>"
    return f"<mc:AlternateContent>{forms}</mc:AlternateContent>"


BOX = w("txbxContent", w("p", "Í kassa"))


@pytest.mark.parametrize(
    ("body", "words"),
    [
        (w("p", "Kafli") + w("p", "hún sv", w("hyperlink", "af"), " vel"), "Kafli | hún svaf vel"),
        (w("p", "a", w("tab"), "b", w("br"), "c", w("noBreakHyphen"), "d"), "a b c-d"),
        (w("p", "hest", w("softHyphen"), "ur"), "hestur"),
        (
            w("p", w("del", "nei", w("br")), w("ins", "J"), w("moveFrom", "x"), w("moveTo", "á")),
            "Já",
        ),
        (w("p", w("pPr", w("rPr", w("del"))), "hún ") + w("p", "svaf"), "hún svaf"),
        (w("p", w("pPr", w('framePr w:dropCap="drop"')), "H") + w("p", "ún"), "Hún"),
        (w("tbl", w("tr", w("tc", w("p", "a")), w("tc", w("p", "b")))), "a | b"),
        (w("p", "Hún sv", either(BOX, BOX), "af") + w("p", "vel"), "Hún svaf | Í kassa | vel"),
        (w("p", "Já ", either(w("symbol"), w("r", "😀"))), "Já 😀"),
        (w("p", "<w:instrText>PAGE</w:instrText>", "Já"), "Já"),
    ],
    ids=lambda value: value[-20:],
)
def test_the_text_that_word_shows(words_of, body, words):
    assert words_of(docx(body)) == words


def test_notes_follow_the_body(sentences_of):
    notes = w('footnote w:type="continuationNotice"', w("p", "frh.")) + w(
        "footnote", w("p", "Anna")
    )
    body = w("p", "Hún", w("footnoteReference"), "svaf", w("endnoteReference"), ".")
    data = docx(body, endnotes=w("endnote", w("p", "Lengi")), footnotes=notes)
    found = [(sentence.text, sentence.origin.line) for sentence in sentences_of(data)]
    assert found == [("Hún svaf.", 1), ("Anna", 2), ("Lengi", 3)]


def test_what_is_left_out_is_named(words_of):
    data = docx(w("p", "Já"), header=w("p", "Drög"), footer=w("p", "1"), comments=w("p", "Nei"))
    with pytest.warns(UserWarning, match="its page headers and comments are not read"):
        assert words_of(data) == "Já"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (docx(w("p", "Já"))[:-30], "damaged or cut short"),
        (docx("<w:p>"), r"\(word/document.xml\):1: "),
        (docx("<w:p>" * 1000), "nested deeper"),
        (docx(" " * 20_000_000), "unpacks to more than the limit"),
        (docx("").replace(b"document", b"anything"), "not a Word document"),
    ],
    ids=range(5),
)
def test_faults(words_of, data, cause):
    with pytest.raises(InputError, match=cause):
        words_of(data, "a.docx")
