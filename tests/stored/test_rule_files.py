"""Users' rule files of format 1 keep their meaning, and a saved pipeline keeps its rules."""

import json
from pathlib import Path

import pytest
import spacy

from spacy_icenlp.common.textfile import Source
from spacy_icenlp.parser.engine import Parser
from spacy_icenlp.parser.grammar import read_cascade
from spacy_icenlp.tagger.rules import rulebook

STORED = Path(__file__).parent


def released_names(version, kind):
    names = json.loads((STORED / "rule-names" / f"format-{version}.json").read_bytes())[kind]
    return [names[key].split() for key in ("lists", "sets", "rules")]


def tagger_rules(text):
    return [entry.rule for entry in rulebook.read_rules(Source("own", text), None)]


def grammar_rules(text):
    return read_cascade(extra_grammar=Source("own", text))


def words(rules, name="own"):
    [rule] = (rule for rule in rules if rule.name == name)
    return set(rule.patterns[0].conditions[0].values)


@pytest.mark.parametrize(("kind", "read"), [("tagger", tagger_rules), ("grammar", grammar_rules)])
@pytest.mark.parametrize("version", [1, 2])
def test_every_released_name_can_still_be_used(version, kind, read):
    lists, sets, rules = released_names(version, kind)
    patterns = [*sets, *(f"@{name}" for name in lists)]
    text = f"format {version}\nrule own" + "".join(f"\n  match {pattern}" for pattern in patterns)
    assert {"own", *rules} <= {rule.name for rule in read(text)}


def test_each_kind_has_its_own_copulas():
    text = "rule own\n  match @copulas"
    assert words(tagger_rules(text)) == {"vera", "verða"}
    assert words(grammar_rules(text)) == {"vera", "verða", "heita", "reynast", "virðast", "þykja"}


def test_a_longer_list_changes_the_shipped_grammar_but_not_the_shipped_tagger_rules():
    text = "list copulas = @copulas glorpa"
    assert "glorpa" in repr(grammar_rules(text))
    assert "glorpa" not in repr(tagger_rules(text))


@pytest.mark.parametrize("read", [tagger_rules, grammar_rules])
def test_an_own_list_does_not_replace_one_that_was_shipped_later(read):
    rules = read("list complement-verbs = glorpa\nrule own\n  match @complement-verbs")
    assert words(rules) == {"glorpa"}
    assert "glorpa" not in repr([rule for rule in rules if rule.name != "own"])


@pytest.mark.parametrize(
    ("condition", "matches"),
    [
        ("ending=na", True),
        ("ending=nu", False),
        ("agrees=case|number", True),
        ("agrees=all", False),
    ],
)
def test_the_grammars_old_keys(condition, matches):
    parser = Parser(read_cascade(Source("g", f"rule r\n  match {{NP: [noun {condition}]}}")), {})
    sentence = [parser.word("góðum", "lvfþsf", "góður"), parser.word("konu", "nveþ", "kona")]
    assert bool(parser.parse(sentence, [[0, 1]])) == matches


def rule_names(nlp):
    return set(nlp.get_pipe("icenlp_tagger").engine.rules.rule_names) - {""}


@pytest.fixture
def change_the_rules(tmp_path, monkeypatch):
    """As a later release might: of the shipped rules, only the certain ones are left."""
    sources = rulebook.shipped_sources()[:3]
    return lambda: monkeypatch.setattr(
        "spacy_icenlp.tagger.rules.stored.shipped_sources", lambda: sources
    )


def test_a_pipeline_of_format_1_has_the_rules_of_that_format(change_the_rules):
    change_the_rules()
    names = rule_names(spacy.load(STORED / "format-1" / "pipeline"))
    assert names == {"book-is-dative", *released_names(1, "tagger")[2]}


def test_a_saved_pipeline_keeps_its_rules_and_the_shipped_one_follows_the_files(
    nlp, tmp_path, change_the_rules
):
    nlp.to_disk(tmp_path)
    before = rule_names(nlp)
    change_the_rules()
    assert rule_names(spacy.load(tmp_path)) == before
    assert rule_names(spacy.load("spacy_icenlp")) < before
