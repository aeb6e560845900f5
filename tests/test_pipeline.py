"""The whole pipeline, as spaCy users handle it."""

import subprocess
import sys
from importlib.metadata import distribution

import pytest
import spacy
from hypothesis import given, settings
from hypothesis import strategies as st
from spacy.cli.evaluate import evaluate
from spacy.tokens import Doc, DocBin, Span
from spacy.training import Example

import spacy_icenlp

TEXT = "Gamla konan las langa bók úti í garðinum. Hundurinn hennar svaf, en kötturinn veiddi mús!"


def annotation(doc):
    tokens = [
        (t.text, t.is_sent_start, t.norm_, t.tag_, t.pos_, str(t.morph), t.lemma_, t._.analyses)
        for t in doc
    ]
    spans = [
        (s.label_, s.id_, s.start, s.end) for k in ("phrases", "functions") for s in doc.spans[k]
    ]
    return tokens, spans, [token._.confidence for token in doc]


def run_python(code):
    return subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, check=True
    ).stdout


def test_the_first_example(nlp):
    doc = nlp(TEXT)
    assert (doc[1].tag_, doc[1].pos_, doc[1].lemma_) == ("nveng", "NOUN", "kona")
    assert len(list(doc.sents)) == 2
    assert [chunk.text for chunk in doc.noun_chunks][:3] == ["Gamla konan", "langa bók", "garðinum"]
    assert [span.id_ for span in doc.spans["functions"]][:2] == ["SUBJ>", "OBJ<"]
    extras = "agreement", "ner", "dependencies", "relations"
    assert nlp.disabled == [f"icenlp_{name}" for name in extras]


def test_package_metadata(nlp):
    package = distribution("spacy_icenlp")
    assert all(entry_point.load() for entry_point in package.entry_points)
    assert "spacy_icenlp" in spacy.util.get_installed_models()
    root_meta = spacy.util.get_model_meta(spacy.util.get_package_path("spacy_icenlp"))
    assert (
        root_meta["version"] == nlp.meta["version"] == package.version == spacy_icenlp.__version__
    )


def test_other_pipelines_load_no_icelandic_data():
    code = "import spacy, sys; spacy.blank('en'); print(*sys.modules)"
    modules = run_python(code)
    assert "spacy_icenlp.tagger.component" in modules.split()
    assert not {"islenska", "spacy_icenlp.training"} & set(modules.split())


def test_the_factories_work_on_a_blank_pipeline(nlp):
    blank = spacy.blank("is")
    for name in nlp.pipe_names:
        blank.add_pipe(name)
    blank.initialize()
    assert annotation(blank(TEXT)) == annotation(nlp(TEXT))


@pytest.mark.parametrize(
    ("names", "missing"),
    [
        (["icenlp_tagger"], "icenlp_morphy"),
        (["icenlp_morphy", "icenlp_lemmatizer"], "icenlp_tagger"),
        (["icenlp_parser"], "tagger"),
    ],
)
def test_a_component_out_of_order_says_what_is_missing(names, missing):
    blank = spacy.blank("is")
    for name in names:
        blank.add_pipe(name)
    with pytest.raises(ValueError, match=missing):
        blank(TEXT)


def test_a_doc_built_from_words(nlp):
    doc = nlp(Doc(nlp.vocab, words=["Hún", "las", "bókina", "."]))
    assert [token.tag_ for token in doc] == ["fpven", "sfg3eþ", "nveog", "."]


def test_to_disk(nlp, tmp_path):
    nlp.to_disk(tmp_path)
    assert annotation(spacy.load(tmp_path)(TEXT)) == annotation(nlp(TEXT))


def test_to_bytes_carries_the_trained_data(nlp):
    other = spacy.util.get_lang_class("is").from_config(nlp.config)
    other.get_pipe("icenlp_tagger").replace_files({})
    assert annotation(other.from_bytes(nlp.to_bytes())(TEXT)) == annotation(nlp(TEXT))


def test_docbin(nlp):
    doc = nlp(TEXT)
    stored = DocBin(store_user_data=True, docs=[doc]).to_bytes()
    (restored,) = DocBin().from_bytes(stored).get_docs(spacy.blank("is").vocab)
    assert annotation(restored) == annotation(doc)
    tagger = nlp.get_pipe("icenlp_tagger")
    assert tagger.explain(restored[3]) == tagger.explain(doc[3])


def test_sourcing(nlp):
    source, blank = spacy.load("spacy_icenlp"), spacy.blank("is")
    source(TEXT)
    for name in source.pipe_names:
        blank.add_pipe(name, source=source)
    assert annotation(blank(TEXT)) == annotation(nlp(TEXT))


def test_memory_zones_from_the_first_text_on(nlp):
    fresh, expected = spacy.load("spacy_icenlp"), annotation(nlp(TEXT))
    for _ in range(2):
        with fresh.memory_zone():
            assert annotation(fresh(TEXT)) == expected
    assert annotation(fresh(TEXT)) == expected


def test_two_processes_under_spawn():
    code = f"""
import multiprocessing, spacy
multiprocessing.set_start_method("spawn")
nlp = spacy.load("spacy_icenlp")
nlp.add_pipe("icenlp_realign")
def read(doc):
    tokens = [(t.tag_, t.lemma_, t._.analyses, t._.confidence, t.like_num, t.is_stop) for t in doc]
    return tokens, [span._.head.i for span in doc.spans["phrases"]]
texts = [{TEXT!r}, "Tvær komu.", ""]
alone = [read(nlp(text)) for text in texts]
print(alone == [read(doc) for doc in nlp.pipe(texts, n_process=2, batch_size=1)])
"""
    assert run_python(code).strip() == "True"


def test_scoring(nlp):
    gold = nlp("Hún las bókina.")
    gold[2].tag_ = "nveng"
    scores = nlp.evaluate([Example(nlp.make_doc(gold.text), gold)])
    assert (scores["tag_acc"], scores["lemma_acc"], scores["analysis_coverage"]) == (0.75, 1, 0.75)


@pytest.mark.parametrize(("key", "recall"), [("sc", 0.8), ("phrases", 1), ("functions", 0.5)])
def test_spacy_evaluate_prints_span_scores(nlp, tmp_path, capsys, key, recall):
    gold = nlp("Hún las bókina.")
    gold.spans["functions"][1] = Span(gold, 2, 3, "COMP", span_id="COMP<")
    DocBin(docs=[gold]).to_disk(tmp_path / "gold.spacy")
    scores = evaluate("spacy_icenlp", tmp_path / "gold.spacy", silent=False, spans_key=key)
    assert scores[f"spans_{key}_r"] == pytest.approx(recall)
    printed = capsys.readouterr().out
    assert "SPAN F" in printed and "SPANS (per type)" in printed


def test_a_span_categorisers_scores_are_left_alone(nlp):
    gold = nlp("Hún las bókina.")
    gold.spans["sc"] = [gold[:1]]
    scores = nlp.evaluate([Example(nlp.make_doc(gold.text), gold)])
    assert "spans_sc_f" not in scores and scores["phrases_f"] == 1


def test_pipe_labels(nlp):
    assert {"NP", "SUBJ"} <= set(nlp.pipe_labels["icenlp_parser"])
    assert "PP_CASE" in nlp.pipe_labels["icenlp_agreement"]


def test_pipe_labels_with_a_users_grammar(tmp_path):
    grammar = tmp_path / "my.rules"
    grammar.write_text('rule vocative\n  match ^ {VOC function: [NP]} ","\n', "utf-8")
    blank = spacy.blank("is")
    blank.add_pipe("icenlp_parser", config={"extra_grammar": str(grammar)})
    assert {"VOC", "NP"} <= set(blank.pipe_labels["icenlp_parser"])
    blank.to_disk(tmp_path / "saved")
    grammar.unlink()
    assert "VOC" in spacy.load(tmp_path / "saved").pipe_labels["icenlp_parser"]


@pytest.mark.parametrize(
    "text",
    [
        "",
        " \n ",
        "The quick brown fox.",
        "Привет, мир! 你好",
        "🙂🙂 👩‍👩‍👧",
        "a" * 5000,
        "hann sá stóra " * 34_000,
    ],
    ids=["empty", "blank", "english", "other scripts", "emoji", "long word", "endless sentence"],
)
def test_odd_texts_give_a_valid_doc(nlp, text):
    doc = nlp(text)
    assert doc.text == text
    assert all(token.tag_ and token.pos_ and token.lemma_ for token in doc)
    assert {"phrases", "functions"} <= set(doc.spans)


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.text(max_size=60) | st.text("á við er Jón að.,-„“1\n\u00ad", max_size=80))
def test_any_text_is_kept_and_tagged(nlp, text):
    doc = nlp(text)
    assert doc.text == text
    assert all(token.tag_ and token.lemma_ and 0 <= token._.confidence <= 1 for token in doc)


def test_the_parser_does_not_import_the_file_formats():
    code = "import spacy_icenlp.parser.examples, sys; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "spacy_icenlp.parser.engine" in modules and "spacy_icenlp.formats" not in modules
