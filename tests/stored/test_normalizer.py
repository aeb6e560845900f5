"""Normalisers of each format, trained on a scribe who writes x for þ. Never regenerate them."""

from pathlib import Path

import pytest
import spacy


@pytest.mark.parametrize("version", [1, 2])
def test_a_trained_normaliser_opens_and_saves_again(version):
    def blank():
        nlp = spacy.blank("is")
        return nlp, nlp.add_pipe("icenlp_normalizer", config={"spelling": "old-norse"})

    (nlp, stored), (copy, restored) = blank(), blank()
    stored.from_disk(Path(__file__).parent / f"normalizer-{version}")
    restored.from_bytes(stored.to_bytes())
    for pipeline in (nlp, copy):
        found = [(token.norm_, token._.norm_origin) for token in pipeline("xak xorskur")]
        assert found == [("þak", "lexicon"), ("þorskur", "edit")]
