"""What rules mean, on a made-up lexicon and with none of the shipped rules."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_icenlp.common.textfile import Source
from spacy_icenlp.lattice import Lattice, Word
from spacy_icenlp.morphy.profile import Profile
from spacy_icenlp.tagger.rules import RuleTagger
from spacy_icenlp.tagger.rules.tables import NO_TABLES
from spacy_icenlp.tagset import TAGS

EMPTY = NO_TABLES.to_bytes()
LEXICON = {
    "á": {"aþ": 0.6, "ao": 0.3, "sfg3en eiga": 0.1},
    "finnst": {"sfm3en finna": 1},
    "finnur": {"sfg3en finna": 1},
    "hún": {"fpven": 1},
    "ég": {"fp1en": 1},
    "var": {"sfg3eþ vera": 0.9, "sfg1eþ vera": 0.1},
    "hest": {"nkeo hestur": 1},
    "góða": {"lveosf góður": 0.7, "lkfosf góður": 0.3},
    "hesta": {"nkfo hestur": 0.8, "nkfe hestur": 0.2},
    "hús": {"nhen": 0.6, "nheo": 0.4},
    "stórt": {"lhensf": 0.9, "lheosf": 0.1},
    "ekki": {"aa": 0.97, "nken": 0.03},
    ",": {"pk": 1},
    "3.": {"ta": 1},
}


def profile(word):
    readings = LEXICON[word.lower()]
    tags = tuple(reading.split()[0] for reading in readings)
    lemmas = tuple((reading.split() + [word])[1] for reading in readings)
    return Profile(word, tags, tuple(readings.values()), lemmas, ("corpus",) * len(tags), (), 1)


def scored(tagger, profiles):
    lattice = Lattice(map(Word, profiles))
    tagger.score(lattice)
    return lattice


def run(rules, text):
    tagger = RuleTagger(EMPTY, replacement=Source("own.rules", rules))
    return tagger, scored(tagger, map(profile, text.split()))


def tags(rules, text):
    best = run(rules, text)[1].best
    return " ".join(profile(word).tags[at] for word, at in zip(text.split(), best, strict=True))


def marked(pattern, text):
    marks = run(f"rule only\n match {pattern}", text)[1].marks
    return " ".join(word for word, mark in zip(text.split(), marks, strict=True) if mark)


@pytest.mark.parametrize(
    ("test", "expected"),
    [
        ("[noun]", "hest ekki"),
        ("[some noun]", "hest ekki"),
        ("[only adv]", ""),
        ("[sure adv]", "ekki"),
        ("[sure prep]", ""),
        ("[likely prep]", "á"),
        ("[likely acc]", "hest"),
        ("[maybe noun|verb]", "á hest"),
        ("[unlikely noun]", "Hún á ekki 3."),
        ("[no noun]", "Hún á 3."),
        ("[noun no adv]", "hest"),
        ("[only !noun !pron]", "á 3."),
        ("[tag=ao|ta]", "á 3."),
        ("[lemma=eiga]", "á"),
        ("[prep lemma=eiga]", ""),
        ("[noun !lemma=hestur]", "ekki"),
        ("[word=HÚN|á !word=á]", "Hún"),
        ("[word=hún|á word=á|hest]", "á"),
        ('[ends=st|"."]', "hest 3."),
        ("[!ends=st !ends=i|n]", "á 3."),
        ("[shape=capital|digit]", "Hún 3."),
        ("[shape=capital shape=digit]", ""),
        ("[shape=upper|unseen]", ""),
    ],
)
def test_conditions(test, expected):
    assert marked(f"{{MARK verb: {test}}}", "Hún á ekki hest 3.") == " ".join(
        word for word in ["Hún", "á", "ekki", "hest", "3."] if word in expected.split()
    )


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("^ {MARK verb: []}", "hún"),
        ("{MARK verb: []} $", "hest"),
        ('{MARK verb: [] "á"}', "hún á"),
        ('"hún" [no comma]* {MARK verb: [only noun]}', "hús"),
        ('{MARK verb: [only pron]} []* "hest"', "hún"),
        ('{MARK verb: [only pron]} [no comma]* "hest"', ""),
        ('{MARK verb: ("á" "ekki" | ",")+} [only noun]', "á ekki ,"),
        ('{MARK verb: "ég"? "hún" "á"?}', "hún á"),
    ],
)
def test_patterns(pattern, expected):
    assert marked(pattern, "hún á ekki hús , hest") == expected


def test_removal_names_its_rule():
    tagger, verdicts = run("rule not-dative\n match {REMOVE dat: []} [only acc]", "á hest")
    assert [tagger.rule_names[number] for number in verdicts.removed_by] == [
        "not-dative",
        *[""] * 3,
    ]
    assert list(verdicts.best) == [1, 0]
    assert list(verdicts.shares) == pytest.approx([0, 0.75, 0.25, 1])


def test_an_action_without_arguments_takes_the_tags_that_passed():
    assert tags("rule r\n match {SELECT: [verb]}", "á") == "sfg3en"
    assert tags("rule r\n match {REMOVE: [prep dat]}", "á") == "ao"


@pytest.mark.parametrize("action", ["REMOVE: []", "REMOVE prep|verb: []", "SELECT noun: []"])
def test_a_word_keeps_its_last_tags(action):
    verdicts = run(f"rule r\n match {{{action}}}", "á")[1]
    assert list(verdicts.shares) == pytest.approx([0.6, 0.3, 0.1])
    assert not any(verdicts.removed_by)


def test_odds_weigh_against_shares():
    rule = "rule r odds={}\n match {{SELECT: [verb]}}"
    assert tags(rule.format(5), "á") == "aþ"
    verdicts = run(rule.format(9), "á")[1]
    assert list(verdicts.shares) == pytest.approx([6 / 18, 3 / 18, 9 / 18])
    assert list(verdicts.removed_by) == [1, 1, 0]


def test_a_test_without_a_quantifier_counts_by_its_share():
    rule = "rule r odds=11\n match [{} verb] {{SELECT: [nom]}}"
    assert run(rule.format(""), "á hús")[1].shares[3] == pytest.approx(1.2 / 1.6)
    assert run(rule.format("some"), "á hús")[1].shares[3] == pytest.approx(6.6 / 7)


def test_a_rule_acts_on_a_word_once():
    rule = "rule r odds=2\n match {SELECT: [acc]}\n match {SELECT: [noun acc]}"
    assert list(run(rule, "hús")[1].shares) == pytest.approx([0.6 / 1.4, 0.8 / 1.4])


@pytest.mark.parametrize(
    ("pattern", "text", "expected"),
    [
        ("[adj agree=gender|number|case] [noun agree=gender|number|case]", "góða hesta", "lkfosf"),
        ("[adj agree=case] [noun agree=case]", "góða hesta", "lveosf"),
        ("[adj agree=gender|number|case] [noun agree=gender|number|case]", "góða hús", "lveosf"),
        ("[prep agree=case] [adj agree=gender|case] [noun agree=gender]", "á góða hesta", "ao"),
        ("[finite agree=person|number] [nom agree=person|number]", "var ég", "sfg1eþ"),
        ("[finite agree=person|number] [nom agree=person|number]", "var hún", "sfg3eþ"),
    ],
)
def test_agreement(pattern, text, expected):
    assert tags(f"rule r\n match {{SELECT: {pattern}}}", text).split()[0] == expected


def test_a_follower_gives_up_its_own_preference():
    rules = (
        "rule object odds=3\n match {{SELECT acc: [noun]}}\n"
        "rule modifier odds=100\n match {{{}: [adj agree=case]}} [noun agree=case]"
    )
    assert tags(rules.format("SELECT"), "stórt hús") == "lhensf nheo"
    assert tags(rules.format("FOLLOW"), "stórt hús") == "lheosf nheo"


def test_certain_rules_run_first():
    rules = "rule guess\n match {SELECT dat: []}\nrule sure certain\n match {REMOVE dat: []}"
    tagger, _ = run(rules, "á")
    assert (tagger.rule_names, tagger.certain) == (("", "sure", "guess"), (False, True, False))
    assert tags(rules, "á") == "ao"


def test_later_rules_see_marks():
    rules = 'rule a\n match "hún" {MARK own: []}\nrule b\n match {SELECT verb: [mark=own]}'
    assert tags(rules, "hún á , á") == "fpven sfg3en pk aþ"


def test_look_around_is_bounded():
    pattern = '{MARK verb: "hún"} (([]?)*)* "hest"\n match {MARK verb: "hún"} []* "hest"'
    assert marked(pattern, "hún" + " á" * 20 + " hest") == "hún"
    assert marked(pattern, "hún" + " á" * 200 + " hest") == ""


def test_a_lattice_keeps_nothing_of_the_rules_that_scored_it_before():
    _, lattice = run("rule r\n  match {MARK found: {SELECT: [verb]}}", "á")
    assert (lattice.best[0], any(lattice.marks), any(lattice.removed_by)) == (2, True, True)
    run("", "á")[0].score(lattice)
    assert (lattice.best[0], any(lattice.marks), any(lattice.removed_by)) == (0, False, False)


@pytest.fixture(scope="module")
def shipped():
    return RuleTagger(EMPTY)


def test_an_endless_sentence_and_an_empty_one(shipped):
    words = list(map(profile, ("ég", "var", "á", "hest")))
    assert list(scored(shipped, words * 25_000).best[-4:]) == [0, 1, 1, 0]
    assert not scored(shipped, []).best


WORDS = st.tuples(
    st.sampled_from(["að", "sem", "Og", ",", "við", "😀", ""]),
    st.dictionaries(st.sampled_from(TAGS), st.floats(), min_size=1, max_size=64),
)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(st.lists(WORDS, max_size=12))
def test_every_word_ends_with_a_tag_that_no_rule_removed(shipped, words):
    profiles = [
        Profile(word, tuple(shares), tuple(shares.values()), *[(word,) * len(shares)] * 2, (), 0)
        for word, shares in words
    ]
    verdicts = scored(shipped, profiles)
    start = 0
    for each, best in zip(profiles, verdicts.best, strict=True):
        shares = verdicts.shares[start : start + len(each.tags)]
        assert sum(shares) == pytest.approx(1, abs=1e-3)
        assert (shares[best], verdicts.removed_by[start + best]) == (max(shares), 0)
        start += len(shares)


def test_odds_can_be_changed_after_compiling():
    tagger, verdicts = run("rule r odds=2\n  match {SELECT: [verb]}", "á")
    tagger.matcher.set_strength(1, 50)
    assert (verdicts.best[0], scored(tagger, [profile("á")]).best[0]) == (0, 2)


@pytest.mark.parametrize(
    ("version", "condition", "expected"),
    [
        (2, "lemma=finnast", [True, False]),
        (2, "lemma=finna", [True, True]),
        (2, "!lemma=finnast", [False, True]),
        (2, "lemma=finna !lemma=finnast", [False, True]),
        (1, "lemma=finnast", [False, False]),
        (1, "lemma=finna", [True, True]),
    ],
)
def test_a_middle_verb_goes_by_either_lemma(version, condition, expected):
    rules = f"format {version}\nrule one\n  match {{MARK verb: [{condition}]}}\n"
    rules += "rule other\n  match {SELECT: [lemma=finnast]}"
    assert list(map(bool, run(rules, "finnst finnur")[1].marks)) == expected


@pytest.mark.parametrize("before", [0, 62, 63, 130])
def test_a_pattern_starts_at_a_mark_that_it_has_just_set(before):
    rules = (
        'rule first\n  match {MARK head: "hún"}\n'
        "rule spread\n  match [mark=head] {MARK head: [noun]}"
    )
    _, lattice = run(rules, "ég " * before + "hún hest hús hest ég hest")
    assert [bool(marks) for marks in lattice.marks[before:]] == [True] * 4 + [False] * 2
