"""A condition, a list or an option means the same to the tagger and to the grammar."""

import pytest

from spacy_icenlp import InputError
from spacy_icenlp.common.textfile import Source
from spacy_icenlp.lattice import Lattice, Word
from spacy_icenlp.morphy.profile import Profile
from spacy_icenlp.parser.engine import Parser
from spacy_icenlp.parser.grammar import read_cascade
from spacy_icenlp.patterns.lists import preposition_cases, word_lists
from spacy_icenlp.tagger.rules import RuleTagger
from spacy_icenlp.tagger.rules.rulebook import read_rules
from spacy_icenlp.tagger.rules.tables import NO_TABLES

SENTENCE = [
    ("Ertu", "sfg2en", "vera"),
    ("með", "aþ", "með"),
    ("góðum", "lkfþsf", "góður"),
    ("hestum", "nkfþ", "hestur"),
    ("konu", "nveþ", "kona"),
    ("NATO", "as", "NATO"),
    ("3.", "ta", "3."),
    ("1918", "ta", "1918"),
    ("5%", "tp", "5%"),
    ("17.6.1944", "ta", "17.6.1944"),
    ("glorpur", "nvfn", "glorpa"),
]


def by_tagger(pattern):
    source = Source("r", f"format 2\nrule r\n  match {pattern.replace('DO', 'MARK found')}")
    tagger = RuleTagger(NO_TABLES.to_bytes(), replacement=source)
    profiles = [
        Profile(form, (tag,), (1.0,), (lemma,), ("bin",), (), form != "glorpur")
        for form, tag, lemma in SENTENCE
    ]
    tagger.score(lattice := Lattice(map(Word, profiles)))
    marks = lattice.marks
    return " ".join(word[0] for word, mark in zip(SENTENCE, marks, strict=True) if mark)


def by_grammar(pattern):
    source = Source("r", f"format 2\nrule r\n  match {pattern.replace('DO', 'Found')}")
    parser = Parser(read_cascade(source, multiwords=Source("m", "")), {})
    found = parser.parse([parser.word(*word) for word in SENTENCE], [list(range(len(SENTENCE)))])
    return " ".join(SENTENCE[start][0] for start in found[1::5])


@pytest.mark.parametrize("run", [by_tagger, by_grammar])
@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("{DO: [tag=nkfþ|nveþ]}", "hestum konu"),
        ("{DO: [ends=UM]}", "góðum hestum"),
        ("{DO: [lemma-ends=ur]}", "góðum hestum"),
        ("{DO: [noun !lemma-ends=ur]}", "konu glorpur"),
        ("{DO: [lemma=@copulas]}", "Ertu"),
        ("{DO: @two-case-prepositions}", "með"),
        ("{DO: [shape=capital]}", "Ertu NATO"),
        ("{DO: [shape=upper]}", "NATO"),
        ("{DO: [shape=digit]}", "3. 1918 5% 17.6.1944"),
        ("{DO: [shape=date]}", "17.6.1944"),
        ("{DO: [shape=ordinal|percent]}", "3. 5%"),
        ("{DO: [shape=year]}", "1918"),
        ("{DO: [shape=clitic]}", "Ertu"),
        ("{DO: [noun shape=unseen]}", "glorpur"),
        ("{DO: [noun dat agree-previous=case]}", "hestum konu"),
        ("{DO: [noun dat agree-previous=case|number]}", "hestum"),
        ("{DO: [noun agree-previous=all]}", "hestum glorpur"),
        ("{DO: [noun !agree-previous=case|gender]}", "konu"),
        ("{DO: [adj|noun agree=case|number]} [noun agree=case|number]", "góðum"),
        ("{DO: [adj agree=case]} [] [noun agree=case]", "góðum"),
        ("{DO: [adj agree=gender]} [] [noun agree=gender]", ""),
        ("{DO: [noun agree=case]} [abbrev agree=case]", "konu"),
        ("{DO: [verb agree=person]} []+ [noun agree=person]", ""),
    ],
)
def test_conditions(run, pattern, expected):
    assert run(pattern) == expected


@pytest.mark.parametrize("run", [by_tagger, by_grammar])
@pytest.mark.parametrize(
    ("condition", "cause"),
    [
        ("ending=ur", "write `lemma-ends=`"),
        ("agrees=case", "write `agree-previous=`"),
        ("lema=vera", "no key 'lema'; try lemma"),
        ("shape=round", "no shape 'round'"),
        ("tag=zz", "no tag 'zz'"),
        ("!agree=case", "cannot be negated"),
        ("agree-previous=mood", "no agreement in 'mood'"),
    ],
)
def test_mistakes(run, condition, cause):
    with pytest.raises(InputError, match=f"^r:3: .*{cause}"):
        run(f"{{DO: [{condition}]}}")


def tagger_rules(base, extra):
    return [entry.rule for entry in read_rules(Source("extra", extra), Source("base", base))]


def grammar_rules(base, extra):
    rules = read_cascade(Source("base", base), Source("extra", extra))
    return [rule for rule in rules if not rule.off and rule.name != "multiwords"]


@pytest.mark.parametrize("read", [tagger_rules, grammar_rules])
@pytest.mark.parametrize(
    ("heads", "expected"),
    [
        (["x"], "a b x"),
        (["x last"], "a b x"),
        (["x first", "y first"], "x y a b"),
        (["x before=b"], "a x b"),
        (["x after=a", "y before=x"], "a y x b"),
        (["a"], "a b"),
        (["a last"], "b a"),
        (["a off", "x after=a"], "x b"),
    ],
)
def test_placement(read, heads, expected):
    def file(heads):
        rules = (f"rule {head}" + ("" if "off" in head else "\n  match []") for head in heads)
        return "\n".join(["format 2", *rules])

    assert " ".join(rule.name for rule in read(file("ab"), file(heads))) == expected


@pytest.mark.parametrize("read", [tagger_rules, grammar_rules])
def test_a_longer_list_reaches_earlier_rules_and_the_lists_built_on_it(read):
    [rule] = read("format 2\nrule a\n  match @time-nouns", "format 2\nlist months = @months góa")
    assert "góa" in rule.patterns[0].conditions[0].values


def test_a_grammar_rule_that_is_off_still_defines_its_labels():
    base = Source("g", "format 2\nrule a\n match {A: [noun]}\nrule b\n match {B: [A] | [noun]}")
    parser = Parser(read_cascade(base, Source("e", "format 2\nrule a off")), {})
    found = parser.parse([parser.word("bók", "nven", "bók")], [[0]])
    assert [parser.labels[number].name for number in found[::5]] == ["B"]


def test_a_preposition_is_in_one_list():
    lists = [words for name, words in word_lists().items() if name.endswith("-prepositions")]
    assert sum(map(len, lists)) == len(preposition_cases())
    assert preposition_cases()["frá"] == ("dat",) and preposition_cases()["í"] == ("acc", "dat")
