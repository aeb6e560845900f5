from dataclasses import replace
from operator import length_hint

import pytest

from spacy_icenlp import InputError
from spacy_icenlp.formats.reading import read_items, recognise
from spacy_icenlp.formats.registry import INPUT_FORMATS
from spacy_icenlp.formats.xml import reader
from spacy_icenlp.formats.xml.menota import read_words

HEADER = "<teiHeader><fileDesc><p>Haus skjalsins.</p></fileDesc></teiHeader>"
MENOTA = """<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE TEI [<!ENTITY % all SYSTEM "menota-entities.txt"> %all;]>
<TEI xmlns="http://www.tei-c.org/ns/1.0" xmlns:me="http://www.menota.org/ns/1.0">
<teiHeader/><text><front><p>Innledning</p></front><body><head type="supplied">Tittel</head><p>
<w lemma="bj&oogon;rn" me:msa="xNC cN"><choice>
  <me:facs>b<am>&bar;</am></me:facs>
  <me:dipl><pc>.</pc>b<ex>io&rrot;n</ex><pc>.</pc></me:dipl>
  <me:norm>Bj&oogon;rn</me:norm>
</choice><note>1r1</note></w>
<w><me:dipl>keyp<pc>-</pc><lb/>ti</me:dipl> <me:norm>keyp<lb/>ti</me:norm></w>
<del><w><me:dipl>eigi</me:dipl><me:norm>eigi</me:norm></w></del>
<num><choice><me:dipl><pc>.</pc>iij<pc>.</pc></me:dipl><me:norm>3</me:norm></choice></num>
<pc><me:dipl>;</me:dipl><me:norm/></pc>
<w><me:dipl>hesta</me:dipl></w>
<w><me:dipl>þuiat</me:dipl><me:norm>því <lb/>at</me:norm></w>
<w xml:lang="lat"><me:dipl>amen</me:dipl><me:norm/></w>
<me:punct><me:dipl/><me:norm>.</me:norm></me:punct>
</p></body></text></TEI>
"""


def tei(body):
    return (
        f'<TEI xmlns="http://www.tei-c.org/ns/1.0">{HEADER}<text><body>{body}</body></text></TEI>'
    )


@pytest.fixture
def sentences(open_file):
    def sentences(document, **options):
        return list(read_items(open_file(document, "in.xml", **options), INPUT_FORMATS["xml"]))

    return sentences


@pytest.fixture
def words(sentences):
    return lambda *given, **options: " | ".join(
        " ".join(sentence.words) for sentence in sentences(*given, **options)
    )


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        (
            "<head>Ferðin</head><p>hún fór</p><p>Hann kom. Já.</p>",
            "Ferðin | hún fór | Hann kom . | Já .",
        ),
        ("<lg><l>sól rís</l><l>dagur skín</l></lg>", "sól rís | dagur skín"),
        ("<p>hún sá <list><item>kött</item></list> þar</p>", "hún sá | kött | þar"),
        ("<quote>já</quote><cit><quote>nei</quote><bibl>Egla</bibl></cit>", "já | nei | Egla"),
        ("<p>hún las <cit><quote>já</quote><bibl>Egla</bibl></cit> þar</p>", "hún las já Egla þar"),
        ("<address><addrLine>Hóli</addrLine><addrLine>Vík</addrLine></address>", "Hóli | Vík"),
        ("<div><w>hún</w><w>sagði</w><q><w>já</w></q></div>", "hún sagði já"),
        ("<div>hún sagði <q>já</q> þá</div>", "hún sagði já þá"),
        ("<p><hi>H</hi>ún s<!-- ? -->á <name>Jón</name>s hest</p>", "Hún sá Jóns hest"),
        ('<p><c type="initial">H</c>ún<c> </c>kom</p>', "Hún kom"),
        ("<p>Hún\n\n   fór til<lb/>Noregs<pb/>í<cb/>gær</p>", "Hún fór til Noregs í gær"),
        ('<p>hest\n  <lb break="no"/>\n  urinn</p>', "hesturinn"),
        ('<p>hest-<fw>12</fw>\n<pb break="no"/>urinn</p>', "hesturinn"),
        ('<p>hest<pc>-</pc><lb break="no"/>urinn</p>', "hesturinn"),
        ('<p>hest<pc force="weak">-</pc><lb break="no"/>urinn</p>', "hesturinn"),
        ('<p>Norður-<lb break="no"/>Írland</p>', "Norður-Írland"),
        ("<p>hest\u00ad<lb/>urinn</p>", "hesturinn"),
        ("<p>hest-<lb/>urinn</p>", "hest-\nurinn"),
        ("<p>barna-<lb/>og skólabók</p>", "barna- og skólabók"),
        ("<p>h<choice>\n<sic>a</sic>\n<corr>e</corr>\n</choice>stur</p>", "hestur"),
        ("<p><choice><reg>og</reg><orig>oc</orig></choice></p>", "og"),
        (
            "<p><choice><abbr>k.</abbr><expan>k<am>.</am><ex>óngur</ex></expan></choice></p>",
            "kóngur",
        ),
        ("<s><w>og</w> <c>-sölu</c></s>", "og -sölu"),
        ("<p><sic>hestr</sic> <abbr>kom</abbr></p>", "hestr kom"),
        ("<p>hún <del>ekki <hi>nú</hi></del><add>vel</add> kom</p>", "hún vel kom"),
        ("<p>h<subst> <del>a</del> <add>ú</add> </subst>n</p>", "hún"),
        ("<p>hún<note><p>Sjá síðar.</p></note> kom</p>", "hún kom"),
        ("<p>hún <app><rdg>fór</rdg> <lem>kom</lem></app></p>", "hún kom"),
        ("<p><app><note>x</note><rdgGrp><rdg>fór</rdg><rdg>gekk</rdg></rdgGrp></app></p>", "fór"),
        ("<p>hún <app><lem/><rdg>ekki</rdg></app> kom</p>", "hún kom"),
        ("<p>hún<gap><desc>gat</desc></gap>kom</p>", "hún kom"),
        ('<p>hes<gap unit="chars"/>ur</p>', "hesur"),
        ("<p><s>Já. Nei</s><s>kannski</s> eða. Ekki</p>", "Já . Nei | kannski | eða . | Ekki"),
        ('<l><s part="I">sól</s></l><l><s part="F">rís</s></l>', "sól rís"),
        ("<p><w>Já</w><pc>.</pc><w>Hún</w><w>kom</w> heim</p>", "Já . | Hún kom heim"),
        (
            "<p><w>New York</w> <w>km/klst.</w> <w>hest<lb/>ur</w><w/></p>",
            "New York km/klst. hestur",
        ),
        ('<p><hi><w part="I">hest</w></hi> <w part="F">ur</w></p>', "hestur"),
        ("<p>a<hi>\u0301</hi> ﬁski\u00a0og <![CDATA[s]]>&#xE1;</p>", "á fiski og sá"),
        (
            "<note>Forseti</note><u><seg>Ég mæli</seg><vocal><desc>Kliður</desc></vocal>"
            "<seg>takk <incident><desc>Bjalla</desc></incident>fyrir</seg></u>",
            "Ég mæli | takk fyrir",
        ),
    ],
)
def test_the_text_of_tei(words, body, expected):
    assert words(tei(body)) == expected


def test_the_original_reading(words):
    document = tei(
        "<s><choice><sic>Hun</sic><corr>Hún</corr></choice> <revision><original><w>kvað</w>"
        "</original><corrected><w>hvað</w><c>?</c></corrected><errors><error/></errors></revision></s>"
    )
    assert words(document) == "Hún hvað ?"
    assert words(tei("<s>já <revision><original>já</original></revision></s>")) == "já"
    assert words(document, reading="original") == "Hun kvað"


def test_an_annotated_corpus_keeps_its_tokens_spaces_tags_and_lines(sentences):
    body = """<u><seg><s>
    <name><w lemma="Anna" pos="nven-s">Anna</w></name>
    <w lemma="tala" pos="sfg3eþ" join="right">talaði</w>
    <pc pos="pk">,</pc>
    <w pos="c">en</w>
    <pc pos="pl" join="left">.</pc>
    <linkGrp><link target="#a #b"/></linkGrp></s></seg></u>"""
    (sentence,) = sentences(tei(body))
    assert sentence.text == "Anna talaði, en."
    assert sentence.tags == ["nven-s", "sfg3eþ", "pk", "c", "pl"]
    assert sentence.lemmas[:2] == ["Anna", "tala"]
    assert sentence.word_lines() == [2, 3, 4, 5, 6]


def test_each_text_of_a_corpus_is_a_document(sentences):
    second = tei("<p>Nei</p>").replace("<TEI", '<TEI xml:id="b"')
    found = sentences(f"<teiCorpus>{HEADER}{tei('<p>Já</p>')}{second}</teiCorpus>")
    assert [(one.origin.document, one.text) for one in found] == [
        ("name#1", "Já"),
        ("name#b", "Nei"),
    ]


@pytest.mark.parametrize(
    ("level", "expected"),
    [
        (None, "Bjǫrn keypti 3 hesta því at amen ."),
        ("norm", "Bjǫrn keypti 3 hesta því at ."),
        ("dipl", "bioꝛn keypti iij ; hesta þuiat amen"),
    ],
)
def test_menota_at_a_level(words, level, expected):
    assert words(MENOTA, level=level) == expected


def test_menota_words_have_all_their_levels(tmp_path):
    (tmp_path / "m.xml").write_text(MENOTA, "utf-8")
    first, *rest = read_words(tmp_path / "m.xml")
    assert first[:6] == ("Bjǫrn", "b\u0305", "bioꝛn", "Bjǫrn", "bjǫrn", "xNC cN")
    assert first.line == 5
    assert [(word.dipl, word.norm, word.is_punctuation) for word in rest] == [
        ("keypti", "keypti", False),
        ("iij", "3", False),
        (";", "", True),
        ("hesta", "", False),
        ("þuiat", "því at", False),
        ("amen", "", False),
        ("", ".", True),
    ]
    assert (rest[-2].text, rest[-2].language) == ("amen", "lat")


@pytest.mark.parametrize(
    ("document", "expected"),
    [
        (
            "<document><metadata><title>Saga</title></metadata><content><chapter>"
            "<paragraph>Hann kvað</paragraph><poetry><line>sól rís</line></poetry>"
            "</chapter></content></document>",
            "Hann kvað | sól rís",
        ),
        (
            "<frett><titill>Veður</titill><efni>hann <x>rign</x>ir</efni></frett>",
            "Veður | hann rignir",
        ),
        (
            "<a><efni><nafn>Jón</nafn>s hestur</efni><efni><b>J</b><i>á</i></efni></a>",
            "Jóns hestur | Já",
        ),
        ("<note><to>Anna</to><note>komdu<note>1</note> heim</note></note>", "Anna | komdu heim"),
        ("<a><head><id>7</id></head><body>eitt\n\ntvö<br/>þrjú</body></a>", "eitt | tvö þrjú"),
        ("<a><name>Jón</name><date>1990</date><x>já</x><b>nei</b></a>", "Jón 1990 | já | nei"),
        ("<a><head>Kafli</head><p>eitt</p></a>", "Kafli | eitt"),
    ],
)
def test_the_text_of_other_xml(words, document, expected):
    assert words(document) == expected


@pytest.mark.parametrize("encoding", ["iso-8859-1", "utf-16", "cp861", "mac-iceland"])
def test_a_declared_encoding_is_obeyed(words, encoding):
    document = f'<?xml version="1.0" encoding="{encoding}"?><p>Þú átt það</p>'
    assert words(document.encode(encoding)) == "Þú átt það"


def test_what_is_not_read_is_said(words):
    include = '<include xmlns="http://www.w3.org/2001/XInclude" href="other.xml"/>'
    with pytest.warns(UserWarning, match="in.xml:2: XInclude is not followed"):
        assert words(tei(f"<p>Já</p>\n{include}")) == "Já"
    with pytest.warns(UserWarning, match="no text was found"):
        assert words(tei("")) == ""


@pytest.mark.parametrize(
    ("text", "is_xml"),
    [
        (tei("<p>Já</p>"), True),
        ('\ufeff<?xml version="1.0"?>\n<a>', True),
        ("<!-- x --><saga>Já</saga>\n", True),
        ("<saga><kafli>" + "Já. " * 2000 + "</kafli></saga>", True),
        ("<saga><kafli>Já</kafli>", True),
        ("<Jón> sagði já\n<Anna> sagði nei", False),
        ("<nafn>Jón</nafn> sagði já", False),
        ("<3 og 2 < 5", False),
        ("Merkið <TEI> er rót.", False),
    ],
)
def test_xml_is_recognised(open_file, text, is_xml):
    assert (recognise(open_file(text, "<stdin>")).name == "xml") == is_xml


def test_one_long_paragraph_streams_and_gives_the_words_of_plain_text(open_file, splitter):
    text = " ".join(f"Hún keypti {n} kg. af t.d. fiski. „Já!“ sagði dr. Jón." for n in range(6000))
    file = open_file(tei(f"<p>{text}</p>"))
    blocks = iter(file.stored)
    items = read_items(replace(file, stored=blocks), INPUT_FORMATS["xml"])
    first = next(items)
    assert length_hint(blocks) > len(file.stored) / 2
    assert [one.words for one in (first, *items)] == [
        [token.text for token in sentence] for sentence in splitter(text).sents
    ]


def test_a_sentence_without_end_is_refused(sentences, monkeypatch):
    monkeypatch.setattr(reader.limits, "MAX_SENTENCE_LENGTH", 40_000)
    with pytest.raises(InputError, match="in.xml:2: a sentence is longer"):
        sentences(tei(f"\n<s>{'já ' * 30_000}</s>"))


def test_the_columns_of_the_vertical_format_are_not_taken_for_words(sentences):
    with pytest.raises(InputError, match="this is the vertical format"):
        sentences('<text id="a">\n<s>\nJá\taa\tjá\n.\t.\t.\n</s>\n</text>\n')


def test_text_under_the_name_of_xml_is_told_the_way(sentences):
    with pytest.raises(InputError, match="use --from text"):
        sentences("Hún las bókina.")


@pytest.mark.parametrize(
    ("document", "expected"),
    [
        ("<doc><p><ne>Jón</ne> <ne>Páll</ne> kom</p></doc>", "Jón Páll kom"),
        ("<doc><sent><word>hún</word><word>kom</word></sent><sent>já</sent></doc>", "hún kom | já"),
        ("<Doc><Header><Author>Jón</Author></Header><P><B>h</B>ún kom</P></Doc>", "hún kom"),
    ],
)
def test_other_xml_with_marked_words_or_capitals(words, document, expected):
    assert words(document) == expected


@pytest.mark.parametrize(
    ("document", "kind"),
    [
        ("<PcGts><Page/></PcGts>", "PAGE XML"),
        ('<a:alto xmlns:a="urn:a"><a:String CONTENT="Já"/></a:alto>', "ALTO"),
        ('<w:document xmlns:w="urn:w"><w:t>J</w:t><w:t>á</w:t></w:document>', "Word's own XML"),
    ],
)
def test_xml_whose_text_would_be_garbled_is_refused(sentences, document, kind):
    with pytest.raises(InputError, match=f"this is {kind}, which is not read"):
        sentences(document)
