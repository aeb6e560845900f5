import pytest

from spacy_icenlp.lattice import Lattice, Word
from spacy_icenlp.tagger.methods import GOVERNMENT_FILE
from spacy_icenlp.tagger.rules import RuleTagger
from spacy_icenlp.tagger.rules.examples import check_rule
from spacy_icenlp.tagger.rules.rulebook import read_rules
from spacy_icenlp.tagger.rules.tables import read_tables

RULES = [entry.rule for entry in read_rules(None, None)]


@pytest.fixture(scope="module")
def government(nlp):
    return nlp.get_pipe("icenlp_tagger").files[GOVERNMENT_FILE]


@pytest.fixture(scope="module")
def tagger(government):
    return RuleTagger(government)


@pytest.fixture(scope="module")
def profile(nlp):
    return nlp.get_pipe("icenlp_morphy").engine.profile


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.name)
def test_examples(tagger, profile, rule):
    assert rule.examples
    faults = check_rule(tagger, tagger.rule_names.index(rule.name), profile)
    assert [str(fault) for fault in faults] == []


def test_the_shipped_tables_were_counted_for_these_rules(tagger, government):
    assert read_tables(government).rules == [tagger.rule_names[rule] for rule in tagger.lookups]


def test_clauses_are_split_but_lists_are_not(tagger, profile):
    words = "Hún keypti brauð , smjör og mjólk en hann beið þegar hún kom".split()  # noqa: SIM905
    tagger.score(lattice := Lattice(Word(profile(word)) for word in words))
    marks = lattice.marks
    clause = 1 << tagger.marks.index("clause")
    starts = [word for word, mark in zip(words, marks, strict=True) if mark & clause]
    assert starts == ["Hún", "en", "þegar"]


@pytest.mark.parametrize(
    "sentence",
    [
        "Gekk/sfg3eþ hann/fpken til/ae búðar/nvee þeirrar/favee er/ct Ketill/nken-s átti/sfg3eþ",
        "Þessi/fahfn börn/nhfn eru/sfg3fn þæg/lhfnsf ./pl",
        "Farðu/sbg2en heim/aa og/c taktu/sbg2en bókina/nveog með/aþ þér/fp2eþ !/pl",
        "Jón/nken-s ,/pk við/fp1fn förum/sfg1fn á/ao morgun/nkeo ./pl",
        "STJÓRNIN/nveng FELLUR/sfg3en Í/ao DAG/nkeo",
    ],
)
def test_whole_sentences(tagger, profile, sentence):
    profiles = [profile(item.split("/")[0]) for item in sentence.split()]
    tagger.score(lattice := Lattice(map(Word, profiles)))
    best = lattice.best
    tagged = (f"{each.word}/{each.tags[at]}" for each, at in zip(profiles, best, strict=True))
    assert " ".join(tagged) == sentence
