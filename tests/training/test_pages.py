from spacy_icenlp.training.evaluation import write_pages
from spacy_icenlp.training.report import Report, Table


def table(title, figure):
    return Table(title, "How it was measured.", ("Text", "F"), [("PUD", figure)])


def test_only_the_first_table_of_a_report_is_on_the_first_page(tmp_path):
    reports = {
        "Parsing": Report([table("In all", 91.0), table("By label", 72.0)], {}),
        "Tokens": Report([table("Tokens", 99.0)], {}),
    }
    write_pages(reports, tmp_path / "scores.md")
    first = (tmp_path / "scores.md").read_text("utf-8")
    details = (tmp_path / "scores-details.md").read_text("utf-8")

    assert "](scores-details.md)" in first and "](scores.md)" in details
    assert first.index("| gdc |") < first.index("## Parsing") < first.index("## Tokens")
    figures = ("91.00", "99.00", "72.00")
    assert [figure in first for figure in figures] == [True, True, False]
    assert [figure in details for figure in figures] == [False, False, True]
    assert "### By label" in details and "## Tokens" not in details
