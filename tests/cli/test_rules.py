import pytest

from spacy_icenlp.parser.grammar import DATA

TAGGER = 'format 2\nrule river certain\n  match "við" {SELECT noun: "á"}\n  example við á/%s .\n'
GRAMMAR = "format 2\nrule book first\n  match {BOOK: [lemma=bók]}\n  example [%s bók nven ]\n"


@pytest.fixture
def check(icenlp, tmp_path):
    def run(text, *options):
        (tmp_path / "own.rules").write_text(text, "utf-8")
        return icenlp("rules own.rules", *options)

    return run


@pytest.mark.parametrize("options", [(), ("--replace",)])
@pytest.mark.parametrize(
    ("text", "right", "wrong"), [(TAGGER, "noun", "verb"), (GRAMMAR, "BOOK", "NP")]
)
def test_either_kind_of_file_is_recognised(check, text, right, wrong, options):
    passed, failed = check(text % right, *options), check(text % wrong, *options)
    assert (passed.status, passed.out) == (0, "rules: 1, examples: 1, failed: 0\n")
    assert failed.status == 1
    assert "own.rules:2: " in failed.out and failed.out.endswith("failed: 1\n")


def test_a_mistake_is_reported_with_its_line(check):
    result = check("format 2\nrule r\n  match {NP: [nuon]}")
    assert result.status == 1 and "own.rules:3: 'nuon' is no feature" in result.err


def test_a_file_with_no_action_may_be_of_either_kind(check):
    assert check("format 2\nrule noun-phrase off").status == 0
    assert check("format 2\nrule acronym off").status == 0
    assert "no earlier rule 'acronym'" in check("rule acronym off", "--kind", "grammar").err


def test_the_shipped_files_are_checked_in_their_place(icenlp):
    everything, grammar = icenlp("rules"), icenlp("rules", str(DATA / "phrases.rules"))
    assert (everything.status, grammar.status) == (0, 0)
    counts = [int(result.out.split()[1].rstrip(",")) for result in (everything, grammar)]
    assert counts[0] > counts[1] > 50


def test_a_file_of_relation_rules_is_recognised(check):
    text = 'format 2\nrule r kind=has\n match {first: [NP]} "með" {second: [NP]}\n example %s'
    passed = check(text % "Hús með garði er selt. => has(hús, garður)")
    assert (passed.status, passed.out) == (0, "rules: 1, examples: 1, failed: 0\n")
    assert "a relation needs both" in check("format 2\nrule r kind=has\n match {NP: [NP]}").err
    assert check("format 2\nlist role-endings = @role-endings kafari").status == 0
