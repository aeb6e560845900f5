from spacy_icenlp.morphy.user.models import bin_words
from spacy_icenlp.training.user_lexicon import evaluate as measure


def word(lemma):
    (found,) = [each for each in bin_words(lemma) if each.is_core]
    return found


def test_a_class_is_its_endings_whatever_the_vowels():
    assert measure.all_endings(word("barn")) == measure.all_endings(word("borð"))
    assert measure.all_endings(word("kvæði")) != measure.all_endings(word("borð"))


def test_forms_are_counted():
    pool = [word("barn"), word("borð"), word("hestur")]
    learned = measure.score(pool, measure.all_endings, measure.by_learner, 1)
    assert learned == measure.Score(words=2, right_words=2, forms=32, right_forms=32, alone=1)
    swapped = measure.score(pool, measure.all_endings, measure.by_swapping_endings, 1)
    assert (swapped.right_words, swapped.right_forms) == (1, 26)


def test_the_report_meets_the_floor_on_a_small_pool():
    report = measure.evaluate(None, None, seed=1, pool_size=250)
    assert report.figures["lexicon.forms"] >= 97
