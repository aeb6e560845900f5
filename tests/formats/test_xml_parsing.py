import pytest

from spacy_icenlp import InputError
from spacy_icenlp.formats.xml.entities import menota_entities
from spacy_icenlp.formats.xml.parsing import Start, Text, parse
from spacy_icenlp.training.menota_entities import entity_table


def text_of(document):
    return "".join(event.text for event in parse([document], "in.xml") if isinstance(event, Text))


def with_entities(declarations, content):
    return f"<!DOCTYPE a [{''.join(declarations)}]>\n<a>{content}</a>"


def chain(depth, times):
    inner = (f'<!ENTITY e{n} "{f"&e{n - 1};" * times}">' for n in range(depth, 0, -1))
    return with_entities([*inner, '<!ENTITY e0 "ha">'], f"&e{depth};")


def test_the_documents_own_entities_and_defaults():
    declarations = ['<!ENTITY j "<b>J&#243;n &amp; 5&#37;</b>">', '<!ATTLIST b n CDATA "1">']
    document = with_entities(declarations, "&j;")
    assert text_of(document) == "Jón & 5%"
    starts = [event for event in parse([document], "") if isinstance(event, Start)]
    assert (starts[1].attributes, starts[1].line) == ({"n": "1"}, 2)
    assert text_of(chain(3, 2)) == "ha" * 8


def test_tables_stand_in_for_a_dtd():
    assert text_of('<!DOCTYPE a SYSTEM "tei2.dtd"><a>&thorn;&aacute;</a>') == "þá"
    menota = ['<!ENTITY % m SYSTEM "menota-entities.txt">%m;', '<!ENTITY own "&oogon;">']
    assert text_of(with_entities(menota, "&slong;&own;")) == "ſǫ"
    assert len(menota_entities()) > 1600


def test_a_file_that_the_document_names_is_not_opened(tmp_path):
    (tmp_path / "a.dtd").write_text('<!ENTITY x "leyndarmál">', "utf-8")
    address = (tmp_path / "a.dtd").as_uri()
    for doctype in (f'SYSTEM "{address}"', f'[<!ENTITY % p SYSTEM "{address}">%p;]'):
        with pytest.raises(InputError, match="&x; is not declared"):
            text_of(f"<!DOCTYPE a {doctype}><a>&x;</a>")
    with pytest.raises(InputError, match=r"in.xml:2: .* another file, which is never opened"):
        text_of(with_entities([f'<!ENTITY x SYSTEM "{address}">'], "&x;"))


FAULTS = {
    "3: malformed XML: mismatched tag; <b> of line 2 is still open": "<a>\n<b>\n</a>",
    "2: malformed XML: the file ends too early": '<?xml version="1.0"?>\n<a>',
    "2: malformed XML: a character that cannot stand here": "<a>\nx & y</a>",
    "1: malformed XML: a prefix has no xmlns": "<a><m:b/></a>",
    "2: malformed XML: there is more after": "<a/>\n<a/>",
    "2: the entity &eth; is not declared": "<a>\n&amp;&eth;</a>",
    "4: the entity &zz; is not declared": '<!DOCTYPE a\nSYSTEM "a.dtd">\n<a>\n<b c="&zz;"/></a>',
    "2: the entity &yy; is not declared": with_entities(['<!ENTITY x "&yy;">'], "&x;"),
    "1: the markup is nested deeper than the limit": "<a>" * 300,
    "1: the entity &e4; expands beyond the limit": chain(9, 20),
    "1: entities are nested deeper than the limit": chain(3000, 1),
    "1: more entities are declared than the limit": chain(6000, 1),
    "1: the entity &x; holds itself": with_entities(['<!ENTITY x "&x;">'], ""),
    "1: the entity %b; nests parameter entities": with_entities(['<!ENTITY % b "&#37;a;">'], ""),
    "2: entities expand beyond the limit": with_entities(
        [f'<!ENTITY x "{"a" * 50_000}">'], "&x;" * 1000
    ),
    "1: the default values of attributes": with_entities(
        [f'<!ATTLIST a b CDATA "{"a" * 2000}">'], ""
    ),
    "1: a tag or comment is longer than the limit": "<a><!--" + "a" * 5_100_000,
}


@pytest.mark.parametrize("message", FAULTS)
def test_faults_have_their_line_and_cause(message):
    with pytest.raises(InputError) as caught:
        text_of(FAULTS[message])
    assert str(caught.value).startswith(f"in.xml:{message}")


def test_the_entity_table_is_computed_from_the_list_and_the_texts(tmp_path):
    codes = {"combacute": "301", "lt": "3C", "msup": "36B"}
    listed = "".join(f'<!ENTITY {name} "&#x{code};">' for name, code in codes.items())
    (tmp_path / "menota-entities.txt").write_text(f'<!-- <!ENTITY old "x"> -->{listed}')
    (tmp_path / "a.xml").write_text("&gacute; &omacutesup; &nonsense; <!-- &kacute; -->")
    (tmp_path / "Lbs-fragm-82.xml").write_text("&nacute;")
    rows = [row for row in entity_table(tmp_path).splitlines() if row[0] != "#"]
    assert rows == ["combacute\t0301", "msup\t036B", "gacute\t01F5", "omacutesup\t006F 036B 0301"]
