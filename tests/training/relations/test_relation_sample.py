import pytest

from spacy_icenlp import InputError
from spacy_icenlp.relations.component import KINDS
from spacy_icenlp.training.relations.evaluate import evaluate, precision_report
from spacy_icenlp.training.relations.sample import (
    SAMPLE_SIZE,
    VERDICTS_FILE,
    Found,
    draw,
    read_verdicts,
)

ROLES = [Found(f"a.xml#{number}", "0:1", "role", "Anna", "læknir") for number in range(300)]


def role_row(report):
    return report.tables[0].rows[KINDS.index("role")][1:]


def test_the_sample_keeps_what_a_change_leaves_alone():
    sample = draw(ROLES)["role"]
    assert len(sample) == SAMPLE_SIZE and sample != ROLES[:SAMPLE_SIZE]
    assert draw(each for each in reversed(ROLES) if each != sample[0])["role"][:-1] == sample[1:]


def test_output_that_has_no_verdict_lowers_the_figure():
    sample = draw(ROLES)["role"]
    verdicts = {each: place >= 10 for place, each in enumerate(sample)}
    assert role_row(precision_report(ROLES, verdicts)) == [300, 100, 100, 90.0, 90.0]
    drifted = [each._replace(first="Ann") if each in sample[50:] else each for each in ROLES]
    report = precision_report(drifted, verdicts)
    assert role_row(report) == [300, 100, 50, 80.0, 40.0]
    assert report.figures["relations.role"] == 40.0


def test_a_corpus_is_measured(nlp, tmp_path):
    folder = tmp_path / "iceerror" / "wikipedia"
    folder.mkdir(parents=True)
    for number, fish in enumerate(["Þorskur", "Þorskur", "Ýsa", "Ufsi", "Lax"]):
        sentences = f"<s><w>Já</w></s><s><w>{fish}</w><w>er</w><w>fiskur</w><c>.</c></s>"
        (folder / f"{number}.xml").write_text(f"<TEI>{sentences}</TEI>", "utf-8")
    verdicts = tmp_path / "verdicts.tsv"
    verdicts.write_text("header\nwikipedia/4.xml#2\t0:2\thypernym\tlax\tfiskur\tright\n", "utf-8")
    report = evaluate(nlp, tmp_path, verdicts)
    assert report.figures["relations.hypernym"] == 100
    assert report.tables[1].rows[-1] == ["All", 4]


def test_a_row_without_a_verdict_is_refused(tmp_path):
    (tmp_path / "v.tsv").write_text(
        "header\na.xml#1\t0:1\trole\tAnna\tlæknir\tAnna læknir\n", "utf-8"
    )
    with pytest.raises(InputError, match=r"v\.tsv:2: expected"):
        read_verdicts(tmp_path / "v.tsv")


def test_every_kind_has_verdicts(request):
    verdicts = read_verdicts(request.config.rootpath / VERDICTS_FILE)
    assert {each.kind for each in verdicts} == set(KINDS)
