from pathlib import Path
from xml.etree import ElementTree

TEI = """<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><p>Haus</p></teiHeader>
<text><body>{}</body></text></TEI>"""
BODY = '<head>Ferðin</head><p><hi>H</hi>ún las bók<lb break="no"/>ina.<note>Sjá.</note></p>'


def tokens(document):
    elements = ElementTree.fromstring(document).iter()
    return [("".join(e.itertext()), e.get("lemma"), e.get("pos")) for e in elements if e.get("pos")]


def test_tei_gives_what_its_plain_text_gives(icenlp):
    plain = "Ferðin\n\nHún las bókina."
    assert icenlp("annotate", stdin=TEI.format(BODY)) == icenlp("annotate", stdin=plain)
    kept, new = (icenlp("annotate --to tei", stdin=text).out for text in (TEI.format(BODY), plain))
    assert tokens(kept) == tokens(new)
    assert ("bókina", "bók", "nveog") in tokens(kept)
    for written in (kept, new):
        assert icenlp("annotate --to tei", stdin=written).out == written


def test_the_options_choose_what_is_read(icenlp):
    document = TEI.format("<p><choice><sic>hestr</sic><corr>hestur</corr></choice></p>")
    assert icenlp("annotate --to tagged --reading original", stdin=document).out.startswith(
        "hestr "
    )
    assert icenlp("annotate --to tagged --from text", stdin=document).out.startswith("<")


def test_tags_can_be_kept(icenlp):
    document = TEI.format('<s><w pos="nkeo" lemma="hross">hestur</w></s>')
    assert "hestur\thross\tNOUN\tnkeo" in icenlp("annotate --keep tags", stdin=document).out


def test_several_inputs_make_a_corpus(icenlp, save):
    save("in/a.xml", "<!DOCTYPE TEI>" + TEI.format("<p>Já</p>"))
    save("in/b.txt", "Nei")
    save("in/c.xml", TEI.format("<p>Kannski</p>" * 9000 + "<p>"))
    save("in/d.xml", TEI.format("<p>Jú</p>"))
    assert icenlp("annotate in -o all.xml").status == 1
    assert [token[0] for token in tokens(Path("all.xml").read_bytes())] == ["Já", "Nei", "Jú"]
    # A stream cannot take back the start of the broken file, and so closes its elements.
    result = icenlp("annotate in --to tei")
    assert "c.xml:2: malformed XML" in result.err
    assert len(ElementTree.fromstring(result.out).findall("{*}TEI")) == 4


def test_no_words_make_a_document_too(icenlp):
    assert ElementTree.fromstring(icenlp("annotate --to tei").out).tag.endswith("TEI")


def test_jobs_give_the_same_document(icenlp, save, long_text):
    save("a.xml", TEI.format(f"<p>{long_text(1200)}</p>"))
    alone = icenlp("annotate a.xml --to tei")
    assert len(tokens(alone.out)) == 1200 * 8
    assert icenlp("annotate a.xml --to tei --jobs 2") == alone


def test_a_new_document_has_the_paragraphs_of_its_input(icenlp):
    for text in ("Já. Nei.\n\nKannski.", "<saga><grein>Já. Nei.</grein><grein>Jú.</grein></saga>"):
        root = ElementTree.fromstring(icenlp("annotate --to tei", stdin=text).out)
        assert [len(paragraph) for paragraph in root.iterfind(".//{*}div/{*}p")] == [2, 1]


def test_a_word_divided_at_a_line_end_has_the_whole_word_as_its_norm(icenlp):
    written = icenlp("annotate --to tei", stdin=TEI.format("<p>á hest-<lb/>inum</p>")).out
    assert 'norm="hestinum">hest-<lb/>inum</w>' in written
    assert icenlp("annotate --to tei", stdin=written).out == written
    assert ">hestinum</w>" in icenlp("annotate --to tei", stdin="á hest-\ninum").out
