from types import SimpleNamespace

import pytest

from spacy_icenlp.common.errors import InputError
from spacy_icenlp.morphy.profile import Profile
from spacy_icenlp.tagger.rules.tables import NO_TABLES
from spacy_icenlp.training.clues import frames, gather_clues, read_clues
from spacy_icenlp.training.clues.untagged import label

VERBS = """[verb_objects]
skoppa  |þgf /í þf /frá þgf  # A comment.
skoppa  |þf $error(OBJ-CASE, þgf)
skoppa  |ef $score(-2)
skoppast /upp_á þf_ft
skoppa  sér |þf *til $score(+1)
skoppa  |bolti_kk_et_þgf
skoppa

[verb_subjects]
subject = þgf
"""


def test_frames_become_sentences_without_the_listed_mistakes(tmp_path, monkeypatch):
    (tmp_path / "config").mkdir()
    tables = {
        "Verbs": VERBS,
        "AdjectivePredicates": "[adjective_predicates]\nskoppinn þgf",
        "NounPredicates": "[noun_predicates]\nskopp /á þgf",
        "NounPrepositions": "[noun_predicates]\nskopp /á þgf\nskopp /í þf $weak",
    }
    for name, text in tables.items():
        (tmp_path / "config" / f"{name}.conf").write_text(text, "utf-8")
    spec = SimpleNamespace(origin=str(tmp_path / "__init__.py"))
    monkeypatch.setattr(frames, "find_spec", lambda name: spec)
    assert [" ".join(f"{w.form}/{w.tag}" for w in words) for words in frames.read_frames()] == [
        "skoppa/sng henni/fpveþ",
        "skoppa/sng henni/fpveþ í/ao",
        "skoppast/snm upp/aa á/ao",
        "skoppa/sng til/aa henni/fpveþ hana/fpveo",
        "skoppinn/lkensf henni/fpveþ",
        "skopp/nken á/aþ",
    ]


def test_a_missing_package_is_named(monkeypatch):
    monkeypatch.setattr(frames, "find_spec", lambda name: None)
    with pytest.raises(InputError, match="reynir.*pip install"):
        frames.read_frames()


def test_training_goes_on_without_the_sources(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(frames, "find_spec", lambda name: None)
    assert gather_clues(tmp_path, []) == read_clues(tmp_path) == []
    warnings = capsys.readouterr().err
    assert all(name in warnings for name in ("reynir", "iceerror", "clues.jsonl"))


def test_untagged_text_gets_a_case_only_where_a_form_shows_it():
    tags = {"í": ("aþ", "ao"), "bátinn": ("nkeog",), "skútu": ("nveþ", "nveo")}

    def profile(form):
        count = len(tags[form])
        shares, lemmas, origins = ((each,) * count for each in (1 / count, form, "bin"))
        return Profile(form, tags[form], shares, lemmas, origins, (), 1)

    tags["sigla"] = ("sng",)
    sentences = [["sigla", "í", "bátinn"], ["sigla", "í", "skútu"]]
    shown, hidden = label(sentences, SimpleNamespace(profile=profile), NO_TABLES.to_bytes())
    assert (shown[1].tag, shown[1].alternatives) == ("ao", ())
    assert {hidden[1].tag, *hidden[1].alternatives} == {"aþ", "ao"}
