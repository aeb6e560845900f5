import pytest

from spacy_icenlp import lattice
from spacy_icenlp.morphy.profile import Profile
from spacy_icenlp.tagger.hmm import TrigramModel
from spacy_icenlp.training.corpus import Text, Word
from spacy_icenlp.training.tagger.train import count_trigrams


def probabilities(model, *words):
    profiles = [
        Profile("orð", tags, (1 / len(tags),) * len(tags), *[("",) * len(tags)] * 2, (), 1)
        for tags in (tuple(word.split()) for word in words)
    ]
    model.score(scored := lattice.Lattice(map(lattice.Word, profiles)))
    return [scored.shares[scored.candidates(at)] for at in range(len(words))]


def test_a_tag_two_words_away_decides_in_either_direction():
    sentences = [
        [Word("orð", tag) for tag in tags] for tags in (("ao", "aa", "nveo"), ("aþ", "aa", "nveþ"))
    ]
    model = TrigramModel(count_trigrams([Text("own", True, sentences * 20)]))
    forward = probabilities(model, "aþ", "aa", "nveo nveþ")
    backward = probabilities(model, "ao aþ", "aa", "nveo")
    assert forward[2][1] > 0.9
    assert backward[0][0] > 0.9
    assert [sum(row) for row in forward] == pytest.approx([1, 1, 1])
