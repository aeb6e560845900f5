"""The shipped grammar's examples, and users' grammar files."""

import json
from dataclasses import replace

import pytest
import spacy

from spacy_icenlp.common.brackets import parse_brackets
from spacy_icenlp.common.errors import InputError
from spacy_icenlp.parser.engine import Parser
from spacy_icenlp.parser.grammar import read_cascade
from spacy_icenlp.tagset.glossary import FUNCTIONS, PHRASES

CASCADE = read_cascade()
RULES = [rule for rule in CASCADE if rule.name != "multiwords"]
SENTENCE = "Hún/fpven las/sfg3eþ bók/nveo"


def test_every_example_is_parsed_as_written(parsing):
    assert list(map(str, parsing.get_pipe("icenlp_parser").check_examples())) == []


def analysis(parser, example):
    words, tags, *_ = parse_brackets(example)
    found = parser.parse(list(map(parser.word, words, tags)), [list(range(len(words)))])
    rows = zip(*[iter(found)] * 5, strict=True)
    return [(parser.labels[row[0]], row[1:]) for row in rows if parser.labels[row[0]].group]


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.name)
def test_a_rule_has_examples_that_need_it(parsing, rule):
    pipe = parsing.get_pipe("icenlp_parser")
    rules = [replace(one, off=one.name == rule.name) for one in CASCADE]
    without = Parser(rules, json.loads(pipe.files["frames.json"])["verbs"])
    assert rule.examples
    for example in rule.examples:
        assert analysis(without, example) != analysis(pipe.engine, example)


def test_the_examples_show_every_label():
    sentences = [parse_brackets(example) for rule in RULES for example in rule.examples]
    shown = {b.label.rstrip("<>") for one in sentences for b in one.phrases + one.functions}
    assert shown == {*PHRASES, *FUNCTIONS}


def pipeline(tmp_path, **files):
    for setting, text in files.items():
        (tmp_path / setting).write_text(text, encoding="utf-8")
    nlp = spacy.blank("is")
    nlp.add_pipe("icenlp_parser", config={name: str(tmp_path / name) for name in files})
    return nlp


def test_a_grammar_replaces_the_shipped_one(tmp_path, parse, labelled):
    doc = parse(SENTENCE, pipeline(tmp_path, grammar="rule r\n  match {NP: [noun]}"))
    assert (labelled(doc, "phrases"), labelled(doc, "functions")) == ([("NP", "bók")], [])


def test_an_empty_grammar_and_list_find_nothing(tmp_path, parse):
    doc = parse(SENTENCE, pipeline(tmp_path, grammar="", multiwords=""))
    assert not doc.spans["phrases"]


@pytest.mark.parametrize(
    ("extra", "expected"),
    [
        ("rule r before=object\n match {verb: [VP]} {THEME< function: [Nominal]}", "THEME<"),
        ("rule r after=object\n match {TIMEX: [Nominal]}", "OBJ<"),
        ("rule object\n match {TIMEX: [Nominal]}", "TIMEX"),
        ("list time-nouns = @time-nouns bók", "TIMEX"),
    ],
)
def test_an_extra_grammar_adds_and_replaces(tmp_path, parse, labelled, extra, expected):
    doc = parse(SENTENCE, pipeline(tmp_path, extra_grammar=extra))
    assert labelled(doc, "functions") == [("SUBJ>", "Hún"), (expected, "bók")]


@pytest.mark.parametrize(("setting", "count"), [("multiwords", 1), ("extra_multiwords", 2)])
def test_multiword_lists(tmp_path, parse, labelled, setting, count):
    nlp = pipeline(tmp_path, **{setting: "# Mine\nMWE_AdvP\tfyrr og síðar|seinna/adv\n"})
    doc = parse("Fyrr/aam og/c seinna/aam til/ae dæmis/nhee", nlp)
    found = [text for label, text in labelled(doc, "phrases") if label == "MWE_AdvP"]
    assert found == ["Fyrr og seinna", "til dæmis"][:count]


def test_users_files_are_saved_with_the_pipeline(tmp_path, parse, labelled):
    pipeline(tmp_path, grammar="rule r\n  match {BOOK: [lemma=bók]}").to_disk(tmp_path / "saved")
    (tmp_path / "grammar").unlink()
    doc = parse(SENTENCE, spacy.load(tmp_path / "saved"))
    assert labelled(doc, "phrases") == [("BOOK", "bók")]


def test_a_failing_example_is_reported_with_what_came_out(tmp_path):
    nlp = pipeline(tmp_path, grammar="\nrule r\n  match {NP: [noun]}\n  example [AP bók nven ]")
    [error] = nlp.get_pipe("icenlp_parser").check_examples()
    assert (error.line, error.cause) == (2, "the example of r gives [NP bók nven ]")


@pytest.mark.parametrize(
    ("setting", "text", "cause"),
    [
        ("grammar", "rule r\n match {NP: [nuon]}", "'nuon' is no feature"),
        ("grammar", "rule r\n match {NP: [NP|noun]}", "cannot join a label and a feature"),
        ("grammar", "rule r\n match {NP: [stem=a]}", "no key 'stem'"),
        ("grammar", "rule r\n match {NP: [mark=new]}", "no mark 'new'"),
        ("grammar", "rule r\n match {NP: [object=big]}", "no case 'big'"),
        ("grammar", "rule r\n match {np: [noun]}", "unknown action 'np'"),
        ("grammar", "rule r\n match {NP>: [noun]}", "only a function takes an arrow"),
        ("grammar", "rule r\n match {NP big: [noun]}", "expected a feature or mark"),
        ("grammar", "rule r\n match {head: [noun]}", "belongs inside a phrase"),
        ("grammar", "\nrule r\n match [noun]", "needs an action"),
        ("grammar", "\nrule r\n match {NP: ^ [noun]}", "outside the braces"),
        ("grammar", "\nrule r before=s\n match {NP: [noun]}", "no earlier rule 's'"),
        ("grammar", "\nrule r soon\n match {NP: [noun]}", "no option 'soon'; try before=, after="),
        ("extra_multiwords", "\nMWE_XP á ný", "expected one of MWE_AdvP"),
        ("extra_multiwords", "\nMWE_AdvP á ný/advreb", "'advreb' is no feature"),
        ("multiwords", "\nformat 2", "only format 1"),
    ],
)
def test_a_mistake_is_reported_with_its_line(tmp_path, parse, setting, text, cause):
    with pytest.raises(InputError, match=cause) as caught:
        parse(SENTENCE, pipeline(tmp_path, **{setting: text}))
    assert (caught.value.source, caught.value.line) == (str(tmp_path / setting), 2)


def test_a_pattern_that_doubles_without_end_is_refused(tmp_path, parse):
    sets = "".join(f"set S{n + 1} = S{n} S{n}\n" for n in range(40))
    grammar = f"set S0 = [noun]\n{sets}rule r\n match {{NP: S40}}"
    with pytest.raises(InputError, match="has more than"):
        parse(SENTENCE, pipeline(tmp_path, grammar=grammar))
