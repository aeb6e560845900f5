import json
from pathlib import Path
from xml.etree import ElementTree

import pytest
import spacy
from spacy.tokens import DocBin

TEXT = "Ég sá Önnu Jónsdóttur á Dalvík 3. maí, og keypti bók á 1.990 kr. þar. Svo fór ég heim."
ENTITIES = [
    {"label": "PERSON", "start": 2, "end": 4, "base": "Anna Jónsdóttir"},
    {"label": "LOC", "start": 5, "end": 6, "base": "Dalvík"},
    {"label": "DATE", "start": 6, "end": 8, "base": "3. maí"},
    {"label": "MONEY", "start": 13, "end": 15, "base": "1.990 kr."},
]
KEPT = '<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><body><p>{}</p></body></text></TEI>'


@pytest.fixture(scope="module")
def names(tmp_path_factory):
    """The option for one gazetteer, so that the pipeline is loaded once."""
    path = tmp_path_factory.mktemp("entities") / "names.txt"
    path.write_text("Anna Jónsdóttir PERSON\nDalvík LOCATION\n<b>Kex</b> ORG\n", encoding="utf-8")
    return f"--gazetteer={path}"


@pytest.fixture
def write(icenlp, names):
    def write(line, *more):
        result = icenlp(line, *more, names)
        assert result.status == 0, result.err
        return result.out

    return write


def entities_of(jsonl):
    return [json.loads(line)["entities"] for line in jsonl.splitlines()]


def test_each_format_has_them(write):
    def output(form):
        return write(f"annotate --to {form} -t", TEXT)

    assert entities_of(output("jsonl")) == [ENTITIES, []]
    assert "\tBase=Anna\\sJónsdóttir|Functions=B-OBJ<|NE=B-PERSON|" in output("conllu")
    rows = [line.split("\t")[-2:] for line in output("tsv").splitlines()]
    assert rows[0] == ["entity", "base"]
    assert rows[2:5] == [["O", ""], ["B-PERSON", "Anna Jónsdóttir"], ["I-PERSON", ""]]
    vertical = ElementTree.fromstring(output("vertical")).find("s/entity")
    assert vertical.attrib == {"type": "PERSON", "base": "Anna Jónsdóttir"}
    assert len(vertical.text.strip().splitlines()) == 2
    person = ElementTree.fromstring(output("tei").encode()).find(".//{*}persName")
    assert (person.get("key"), [w.text for w in person]) == (ENTITIES[0]["base"], TEXT.split()[2:4])
    assert output("icener").startswith("Ég sá [Önnu Jónsdóttur PERSON] á [Dalvík LOCATION] [3. maí")


def test_a_docbin_has_them_with_their_bases(write):
    write("annotate -o out.spacy -t", TEXT)
    (doc,) = DocBin().from_disk("out.spacy").get_docs(spacy.blank("is").vocab)
    assert [ent._.base for ent in doc.ents] == [entity["base"] for entity in ENTITIES]


@pytest.mark.parametrize("name", ["out.conllu", "out.jsonl", "out.xml"])
def test_corrected_entities_are_kept_or_found_again(write, name):
    write(f"annotate -o {name} -t", TEXT)
    path = Path(name)
    text = path.read_text(encoding="utf-8").replace("PERSON", "ORG").replace("persName", "orgName")
    path.write_text(text.replace("Anna", "Annika"), encoding="utf-8")
    corrected = {**ENTITIES[0], "label": "ORG", "base": "Annika Jónsdóttir"}
    kept = write(f"annotate {name} --keep spans --to jsonl")
    assert entities_of(kept) == [[corrected, *ENTITIES[1:]], []]
    assert json.loads(kept.splitlines()[0])["text"] == TEXT.partition(" Svo")[0]
    assert entities_of(write(f"annotate {name} --to jsonl")) == [ENTITIES, []]


def test_an_entity_may_cross_the_elements_of_a_kept_document(write, save):
    save("in.xml", KEPT.format(TEXT.replace("sá Önnu", "<hi>sá Önnu</hi>")))
    write("annotate in.xml -o out.xml")
    text = Path("out.xml").read_text(encoding="utf-8")
    assert "".join(ElementTree.fromstring(text.encode()).itertext()) == TEXT
    save("out.xml", text.replace("-LOC", "-ORG"))
    kept = entities_of(write("annotate out.xml --keep spans --to jsonl"))
    assert kept == [[ENTITIES[0], {**ENTITIES[1], "label": "ORG"}, *ENTITIES[2:]], []]


def test_an_editors_names_are_kept_but_not_their_keys(write, save):
    save("in.xml", KEPT.format('Ég sá <persName key="p7">Helgu <hi>fögru</hi></persName> þar.'))
    kept = entities_of(write("annotate in.xml --keep spans --to jsonl"))
    assert kept == [[{"label": "PERSON", "start": 2, "end": 4, "base": "Helga fagra"}]]


@pytest.mark.parametrize(
    ("name", "old", "new", "cause"),
    [
        ("out.conllu", "NE=B-PERSON", "NE=I-PERSON", "out.conllu:7: `I-PERSON` neither begins"),
        ("out.jsonl", '"end":4,"base"', '"end":6,"base"', "out.jsonl:1: two of"),
        ("out.jsonl", '"end":4,"base"', '"end":99,"base"', "out.jsonl:1: each of"),
    ],
)
def test_damaged_entities_are_reported(icenlp, write, names, save, name, old, new, cause):
    write(f"annotate -o {name} -t", TEXT)
    save(name, Path(name).read_text(encoding="utf-8").replace(old, new))
    result = icenlp(f"annotate {name}", names)
    assert result.status == 1 and cause in result.err


def test_the_page_marks_them_and_text_stays_text(write):
    page = write("view -t", "Ég sá Önnu Jónsdóttur hjá <b>Kexi</b> í dag.")
    assert "<b>PERSON</b> <i>Anna Jónsdóttir</i>" in page
    assert "<i>&lt;b&gt;Kex&lt;/b&gt;</i>" in page and "<b>Kex" not in page


def test_without_the_option_another_tools_entities_are_passed_on(icenlp, save):
    save("in.conllu", "1\tJón\t_\t_\t_\t_\t_\t_\t_\tNE=U-PER\n\n")
    assert "\tNE=U-PER|" in icenlp("annotate in.conllu").out


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("annotate --entities --to tagged", "tagged cannot hold entities"),
        ("annotate --to icener -l", "--gazetteer"),
        ("annotate -ner", "--to icener"),
        ("annotate -g", "--to icener"),
        ("annotate --gazetteer bad.txt -t Jón", "bad.txt:1: expected a name and then"),
        ("annotate --gazetteer none.txt -t Jón", "none.txt"),
    ],
)
def test_a_wrong_call_names_its_cause(icenlp, save, line, cause):
    save("bad.txt", "Jón Jónsson\n")
    result = icenlp(line)
    assert result.status and cause in " ".join(result.err.replace("│", " ").split())


def test_rules_checks_a_file_of_entity_rules(icenlp, save):
    rule = 'format 2\nrule feast\n  match {DATE: "þorra"}\n  example Hún kom á [þorra DATE].\n'
    save("own.rules", rule)
    assert icenlp("rules own.rules").out == "rules: 1, examples: 1, failed: 0\n"
    save("own.rules", rule.replace("DATE]", "TIME]"))
    assert (
        "own.rules:2: the example of feast gives Hún kom á [þorra DATE]."
        in icenlp("rules own.rules").out
    )
