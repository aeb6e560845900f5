import shutil

import pytest
import spacy

from spacy_icenlp.parser import grammar
from spacy_icenlp.parser.automaton import compile_tables
from spacy_icenlp.patterns import rulebook
from spacy_icenlp.patterns.precompiled import read_precompiled
from spacy_icenlp.tagger.rules.program import compile_program
from spacy_icenlp.tagger.rules.rulebook import read_rules, shipped_sources

KINDS = {
    "tagger": (shipped_sources, lambda: compile_program(read_rules(None, None))),
    "grammar": (grammar.shipped_grammar, lambda: compile_tables(grammar.read_cascade())),
}


@pytest.mark.parametrize("kind", KINDS)
def test_the_stored_tables_are_what_compiling_gives(kind):
    sources, compile = KINDS[kind]
    is_current = read_precompiled(kind, sources()) == compile()
    assert is_current, "the rules or their compiler have changed: run `make precompile`"


@pytest.mark.parametrize("kind", KINDS)
def test_they_serve_no_other_text(kind):
    sources = KINDS[kind][0]()
    for at, source in enumerate(sources):
        changed = source._replace(text=source.text + " ")
        assert read_precompiled(kind, [*sources[:at], changed, *sources[at + 1 :]]) is None


def test_the_shipped_pipeline_reads_no_rule_to_load(monkeypatch):
    monkeypatch.delattr(rulebook, "RuleSet")
    doc = spacy.load("spacy_icenlp")("Hún las.")
    assert doc.spans["functions"][0].label_ == "SUBJ"


def test_a_changed_grammar_file_applies_at_once(tmp_path, monkeypatch):
    folder = shutil.copytree(grammar.DATA, tmp_path / "data")
    with (folder / grammar.MULTIWORD_FILE).open("a", encoding="utf-8") as file:
        file.write("MWE_AdvP hún las\n")
    monkeypatch.setattr(grammar, "DATA", folder)
    doc = spacy.load("spacy_icenlp")("Hún las.")
    assert ("Hún las", "MWE_AdvP") in [(span.text, span.label_) for span in doc.spans["phrases"]]
