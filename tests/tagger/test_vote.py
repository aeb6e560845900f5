import pytest

from spacy_icenlp.tagger.vote import vote


@pytest.mark.parametrize(
    ("words", "perceptron", "hmm", "rules", "elected"),
    [
        ("bók", "nven", "nveo", "nveo", "nveo"),
        ("bók", "nven", "nveo", "nveþ", "nven"),
        ("kom", "sfg3eþ", "sfg3eþ", "sfg1eþ", "sfg1eþ"),
        ("sig", "fpkeo", "fpkeo", "fpveo", "fpveo"),
        ("góðri bók", "lveþsf nveo", "lveþsf nveo", "lveþsf nveþ", "lveþsf nveþ"),
        ("las bók", "sfg3eþ nveo", "sfg3eþ nveo", "sfg3eþ nveþ", "sfg3eþ nveo"),
    ],
    ids=["majority", "tie", "first person", "reflexive", "agreement", "no nominal neighbour"],
)
def test_vote(words, perceptron, hmm, rules, elected):
    assert vote(words.split(), perceptron.split(), hmm.split(), rules.split()) == elected.split()
