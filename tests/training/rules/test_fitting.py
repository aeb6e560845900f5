from types import SimpleNamespace

import pytest

from spacy_icenlp.common.textfile import Source
from spacy_icenlp.morphy.profile import Profile
from spacy_icenlp.tagger.rules import RuleTagger
from spacy_icenlp.tagger.rules.tables import NO_TABLES
from spacy_icenlp.training.corpus import Text, Word
from spacy_icenlp.training.rules import report
from spacy_icenlp.training.rules.bench import Bench, accuracy
from spacy_icenlp.training.rules.examples import Examples
from spacy_icenlp.training.rules.firings import Tally, count_firings
from spacy_icenlp.training.rules.search import Value, fit
from spacy_icenlp.training.rules.texts import by_folds
from spacy_icenlp.training.tagger.samples import Fold

SHARES = {"blipp": {"nken": 0.8, "nkeo": 0.15, "nkeþ": 0.05}}


def profile(form):
    tags, shares = zip(*SHARES.get(form, {"aa": 1.0}).items(), strict=True)
    return Profile(form, tags, shares, (form,) * len(tags), ("bin",) * len(tags), (), 1)


def text(counts, modern=True):
    """`counts` says how often "blipp" has each tag after each word."""
    sentences = [
        [Word(before, "aa"), Word("blipp", tag, "", tuple(others))]
        for (before, tag, *others), count in counts.items()
        for _ in range(count)
    ]
    return Text("made up", modern, sentences)


def bench(rules, *texts):
    analyzer = SimpleNamespace(profile=profile)
    folds = [Fold([each], analyzer, NO_TABLES.to_bytes()) for each in texts]
    return Bench(folds, lambda tables: RuleTagger(tables, None, Source("own.rules", rules)))


def rule(name, option, action="SELECT acc"):
    return f'rule {name} {option}\n  match "{name}" {{{action}: []}}\n'


def test_the_fit_follows_the_evidence_in_every_fold():
    rules = "".join(rule(name, "odds=7") for name in ("oft", "stundum", "aldrei", "hvergi"))
    counts = {("oft", "nkeo"): 50, ("stundum", "nkeo"): 35, ("stundum", "nken"): 15}
    both = bench(rules, text(counts), text({**counts, ("aldrei", "nken"): 40}, modern=False))
    before = accuracy(both.sentences)
    fitted = fit(both, dict.fromkeys((1, 2, 3, 4), Value("odds", 7.0)))
    always, mostly, never, unseen = (value.number for value in fitted.values())
    assert always >= 200 and 10 <= mostly <= 30 and (never, unseen) == (1, 7)
    assert before < accuracy(both.sentences) == pytest.approx(100 * (1 - 30 / 480))


def test_rules_that_are_not_fitted_still_count():
    corpus = text({("oft", "nkeo"): 70, ("oft", "nken"): 30})
    fixed = 'rule fixed odds=20\n  match "oft" {SELECT acc: []}\n'
    start = {1: Value("odds", 1.0)}
    assert fit(bench(rule("oft", "odds=1"), corpus), start)[1].number >= 10
    assert fit(bench(rule("oft", "odds=1") + fixed, corpus), start) == start


@pytest.mark.parametrize(
    ("option", "action", "expected"),
    [
        ("odds=5", "SELECT acc", Tally(15, 6)),
        ("odds=5", "REMOVE dat", Tally(15, 4)),
        ("odds=1", "SELECT acc", Tally(0, 0)),
        ("certain", "REMOVE nom", Tally(15, 2)),
    ],
)
def test_firings_are_counted_where_a_right_tag_is_left(option, action, expected):
    counts = {("oft", "nkeo"): 8, ("oft", "nken"): 2, ("oft", "nkeþ"): 4}
    counts |= {("oft", "nken", "nkeo"): 1, ("oft", "nkee"): 16, ("sjaldan", "nkeo"): 32}
    assert count_firings(bench(rule("oft", option, action), text(counts)).sentences)[1] == expected


def test_a_certain_rule_is_judged_in_old_and_modern_text_apart():
    modern = text({("oft", "nkeo"): 200, ("oft", "nken"): 1, ("sjaldan", "nkeo"): 3})
    old = text({("oft", "nkeo"): 199, ("oft", "nken"): 1, ("sjaldan", "nkeo"): 201}, modern=False)
    both = bench(rule("oft", "certain") + rule("sjaldan", "certain"), modern, old)
    entries = dict(enumerate(both.sentences[0].tagger.entries, 1))
    missed, unproven = report.certainty(entries, report.tally(both)).split("too seldom")
    assert missed.count("\n- ") == unproven.count("\n- ") == 1
    assert "oft, old text: wrong in 1 of 200" in missed
    assert "sjaldan, modern text: wrong in 0 of 3" in unproven


def test_no_text_is_analysed_by_its_own_counts():
    forms = ["blippa", "blappa", "bluppa"]
    first, second, tuning = (Text(form, True, [[Word(form, "nven", form)]]) for form in forms)
    seen = [
        (fold.texts, [form for form in forms if fold.analyzer.profile(form).frequency])
        for fold in by_folds([first, second], [tuning], 8)
    ]
    assert seen == [([tuning], forms[:2]), ([first], ["blappa"]), ([second], ["blippa"])]


def test_a_value_stops_short_of_breaking_an_example():
    rules = rule("oft", "odds=100") + "  example oft blipp/nkeo\n"
    corpus = bench(rules, text({("oft", "nken"): 50}))
    examples = Examples(RuleTagger(NO_TABLES.to_bytes(), None, Source("own.rules", rules)), profile)
    start = {1: Value("odds", 100.0)}
    assert fit(corpus, start)[1].number == 1
    # The accusative's share is 0.15 against 0.8, so odds of 5 would lose it.
    assert fit(corpus, start, allow=examples.allow)[1].number == 7
