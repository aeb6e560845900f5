import gc
import json

import pytest
import spacy

from spacy_icenlp import InputError
from spacy_icenlp.common import pipe


def with_lexicon(path):
    nlp = spacy.blank("is")
    nlp.add_pipe("icenlp_morphy", config={"lexicon": str(path)})
    return nlp


def lemma(nlp):
    return nlp("blörg")[0]._.analyses[0].lemma


@pytest.fixture
def saved(tmp_path):
    lexicon = tmp_path / "words.txt"
    lexicon.write_text("blörg nhfn blarg\n", "utf-8")
    with_lexicon(lexicon).to_disk(tmp_path / "saved")
    lexicon.unlink()
    return tmp_path / "saved"


def test_a_users_file_is_saved_with_the_pipeline(saved):
    assert lemma(spacy.load(saved)) == "blarg"


def test_a_setting_overrides_the_saved_file(saved, tmp_path):
    other = tmp_path / "other.txt"
    other.write_text("blörg nven blörg\n", "utf-8")
    nlp = spacy.load(saved, config={"components.icenlp_morphy.lexicon": str(other)})
    assert lemma(nlp) == "blörg"


def test_a_missing_users_file_is_named_at_load():
    with pytest.raises(InputError, match="nowhere.txt"):
        spacy.load("spacy_icenlp", config={"components.icenlp_morphy.lexicon": "nowhere.txt"})


def test_a_newer_format_is_refused(saved):
    path = saved / "icenlp_morphy" / "manifest.json"
    path.write_text(json.dumps(json.loads(path.read_bytes()) | {"format": 99}))
    with pytest.raises(InputError, match="upgrade spacy_icenlp"):
        spacy.load(saved)


def test_missing_and_damaged_files_are_named(saved):
    path = saved / "icenlp_morphy" / "lexicon.msgpack.z"
    path.write_bytes(path.read_bytes()[:1000])
    with pytest.raises(InputError, match="lexicon.msgpack.z: the file is damaged"):
        spacy.load(saved)
    path.unlink()
    with pytest.raises(InputError, match="lexicon.msgpack.z is missing"):
        spacy.load(saved)


def test_a_pause_that_starts_as_another_ends_leaves_the_collector_on(monkeypatch):
    first, is_enabled = pipe.collection_paused(), gc.isenabled

    def other_thread_ends_meanwhile():
        answer = is_enabled()
        first.__exit__(None, None, None)
        return answer

    first.__enter__()
    try:
        with monkeypatch.context() as patch:
            patch.setattr(gc, "isenabled", other_thread_ends_meanwhile)
            with pipe.collection_paused():
                pass
        assert gc.isenabled()
    finally:
        gc.enable()
