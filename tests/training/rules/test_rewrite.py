import pytest

from spacy_icenlp.common.errors import InputError
from spacy_icenlp.common.textfile import read_source
from spacy_icenlp.tagger.rules import RuleTagger
from spacy_icenlp.training.government import count_government
from spacy_icenlp.training.rules.rewrite import with_values
from spacy_icenlp.training.rules.search import Value

FILE = """# Áður: odds=3
rule á-undan   odds={}  # var odds=3
  match {{SELECT acc: "á"}}

rule kept odds=3.0
  match {{SELECT acc: "í"}}
rule wrapped  # odds=9
    odds = {}
  match {{SELECT acc: "um"}}
rule object-case{} # weight=1
  match [verb] {{LOOKUP case: [noun]}}
rule last odds=4
  match {{SELECT acc: "við"}}"""
VALUES = {
    "á-undan": Value("odds", 1000.0),
    "wrapped": Value("odds", 1.5),
    "object-case": Value("weight", 0.8),
}


def rewritten(path, data):
    path.write_bytes(data)
    entries = RuleTagger(count_government([]), None, read_source(path)).entries
    rules = {entry.rule.name: entry.rule for entry in entries}
    return with_values(data, [(rules[name], value) for name, value in VALUES.items()])


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-32"])
def test_only_the_values_change(tmp_path, encoding, line_end):
    old, new = (
        FILE.format(*values).replace("\n", line_end).encode(encoding)
        for values in ((3, 20, ""), (1000, 1.5, " weight=0.8"))
    )
    assert rewritten(tmp_path / "own.rules", old) == new


def test_a_value_that_cannot_be_found_is_an_error(tmp_path):
    with pytest.raises(InputError, match="cannot write the weight of rule object-case"):
        rewritten(tmp_path / "own.rules", FILE.format(3, 20, "").encode("utf-16-le"))
