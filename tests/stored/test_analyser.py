"""An analyser of format 2, with one made-up word in each table of profiles. Never regenerate it."""

from pathlib import Path

import spacy


def test_a_trained_analyser_opens_and_saves_again():
    stored, restored = (spacy.blank("is").add_pipe("icenlp_morphy") for _ in range(2))
    stored.from_disk(Path(__file__).parent / "analyser-2")
    restored.from_bytes(stored.to_bytes())
    for analyser in (stored, restored):
        assert analyser.analyze("blörg")[0] == ("nhfn", "blarg", "corpus")
        assert ("nven", "blörg", "corpus") in analyser.analyze("blörg")
        assert analyser.analyze("klumsk")[0] == ("lvensf", "klumskur", "corpus")
