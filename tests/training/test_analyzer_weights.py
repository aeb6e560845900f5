from spacy_icenlp.morphy import analyzer
from spacy_icenlp.training.analyzer_weights import WEIGHTS, tagged_words, weight_table
from spacy_icenlp.training.corpus import Text, Word
from spacy_icenlp.training.lexicon import count_lexicon


def text(tag):
    return [Text(tag, True, [[Word("borð", tag, "borð")]])]


def test_a_reading_that_only_the_dictionary_has_gains_by_its_weight():
    before = {name: getattr(analyzer, name) for name in WEIGHTS}
    table = weight_table(count_lexicon(text("nhen")), tagged_words(text("nheo")))
    likelihoods = [float(row[2]) for row in table.rows if row[0] == "_DICTIONARY"]
    assert len(likelihoods) == 5
    assert likelihoods == sorted(set(likelihoods))
    assert before == {name: getattr(analyzer, name) for name in WEIGHTS}
