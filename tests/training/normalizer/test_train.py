from collections import Counter

import pytest
import spacy

from spacy_icenlp.common.errors import InputError
from spacy_icenlp.common.pipe import write_folder
from spacy_icenlp.training.normalizer.counts import Tally, Today, icepahc_texts, running_tally
from spacy_icenlp.training.normalizer.edits import align_letters
from spacy_icenlp.training.normalizer.histnorm import soundness
from spacy_icenlp.training.normalizer.sagas import align, saga_text, words_of
from spacy_icenlp.training.normalizer.sources import FOLDS, Source
from spacy_icenlp.training.normalizer.train import train, train_on_corpora

# A scribe who writes x for þ.
SCRIBE = {word.replace("þ", "x"): word for word in ["þing", "þak", "þorp", "þunnur", "þykja", "þú"]}
# Pairs that no edit explains, or that go against the shipped ones.
WORDS = {"ek": "ég", "jór": "hestur", "drengr": "góður maður", "&": "og"}


def norms(files, folder, spelling, text):
    write_folder(folder, files)
    nlp = spacy.blank("is")
    nlp.add_pipe("icenlp_normalizer", config={"spelling": spelling}).initialize(data=folder)
    return [(token.norm_, token._.norm_origin) for token in nlp(text)]


@pytest.mark.parametrize(
    ("spelling", "old", "modern"), [("manuscript", "madr", "maður"), ("pre-1974", "bezt", "best")]
)
def test_users_pairs_need_no_corpora(tmp_path, spelling, old, modern):
    path = tmp_path / "pairs.tsv"
    lines = [f"{old}\t{modern}\n" for old, modern in (SCRIBE | WORDS | {".": "."}).items()]
    path.write_text("".join(lines), encoding="utf-8")
    files = train(tmp_path / "no-assets", path, spelling)
    found = norms(files, tmp_path / "data", spelling, f"xing xorskur {old} {' '.join(WORDS)}")
    assert found[:2] == [("þing", "lexicon"), ("þorskur", "edit")]
    assert [norm for norm, _ in found[2:]] == [modern, *WORDS.values()]


@pytest.mark.parametrize(
    ("text", "message"),
    [("ok\tog\nat að\n", r"pairs\.tsv:2: expected 2 columns"), (".\t.\n", "no pairs of words")],
)
def test_bad_pairs_are_reported(tmp_path, text, message):
    (tmp_path / "pairs.tsv").write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=message):
        train(tmp_path, tmp_path / "pairs.tsv")


def test_modern_cannot_be_trained(tmp_path):
    with pytest.raises(ValueError, match="cannot train 'modern'; choose one of pre-1974, old"):
        train(tmp_path, tmp_path / "pairs.tsv", "modern")


def test_training_from_corpora_is_repeatable_and_generalises(tmp_path):
    words = "þing þak þorp þunnur þykja þú þorn þröng þiggja þvo þoka þraut þurr þula þota þjóð"
    pairs = [(word.replace("þ", "x"), word) for word in words.split()] + [("hús", "hús")] * 4
    corpora = {"old-norse": [Source("scribe", pairs)]}
    others = Tally([["þorskur"]]), Today.from_frequencies(Counter(hús=9))
    files = train_on_corpora(corpora, *others)
    assert files == train_on_corpora(corpora, *others)
    found = norms(files, tmp_path, "old-norse", "xak xorskur")
    assert found == [("þak", "lexicon"), ("þorskur", "edit")]


def test_a_fold_sets_aside_a_whole_manuscript_or_a_part_of_another_text():
    pairs = [(str(number), "orð") for number in range(8)]
    sizes = [len(Source("hand", pairs, 2).split(fold)[0].pairs) for fold in range(FOLDS)]
    assert sizes == [0, 0, 8, 0]
    parts = [Source("saga", pairs).split(fold) for fold in range(FOLDS)]
    assert [pair for aside, _ in parts for pair in aside.pairs] == pairs
    assert all(sorted([*aside.pairs, *rest.pairs]) == pairs for aside, rest in parts)


def test_counts_tell_names_from_words_that_open_a_sentence():
    text = "Steinn sá Helga . Helga sá steinn . Þá kom fagurligur steinn"
    tally = running_tally([text.split()])
    assert tally.names == {"helga": 2}
    assert (tally.words["steinn"], tally.words["þá"], tally.words["fagurlegur"]) == (3, 1, 1)


def test_edits_may_read_or_write_several_letters():
    alignments = align_letters([("hier", "hér"), ("gestr", "gestur"), ("konungr", "jarl")])
    assert list(alignments) == [("hier", "hér"), ("gestr", "gestur")]
    assert alignments["hier", "hér"] == [("h", "h"), ("ie", "é"), ("r", "r")]
    assert alignments["gestr", "gestur"][-2:] in (
        [("t", "tu"), ("r", "r")],
        [("t", "t"), ("r", "ur")],
    )


def test_counts_leave_out_the_test_texts_and_keep_clitics_attached(tmp_path):
    folder = tmp_path / "icepahc"
    folder.mkdir()
    text = "# text\n1-2\tskaltu\t_\n1\tskal\t_\n2\ttu\t_\n3\tfara\t_\n\n1\tnú\t_\n"
    for name in ("1250.sturlunga.nar-sag", "1450.any.nar-sag", "1300.any.nar-sag"):
        (folder / f"{name}.conllu").write_text(text, encoding="utf-8")
    assert list(icepahc_texts(tmp_path)) == [["skaltu", "fara", "nú"]]


def test_a_stretch_of_non_words_is_not_sound():
    good, bad = [("hestr", "hestur")] * 500, [("hestr", "hestur"), ("hestr", "hsetr")] * 250
    sound = soundness(good + bad + good)
    assert all(sound[:400] + sound[1100:])
    assert not any(sound[500:1000])


def test_editions_align_round_what_only_one_has():
    old = words_of("þá kom maðr, ok bað hann fara heim til sín um kveldit.")
    modern = words_of("Þá kom maður og bað hann fara heim til sín aftur um kvöldið.")
    assert list(align(old, modern)) == [(i, i) for i in range(10)] + [(10, 11), (11, 12)]


def test_saga_text(tmp_path):
    path = tmp_path / "saga.xml"
    path.write_text(
        "<document><metadata><title>Saga</title></metadata><content><chapter>"
        "<paragraph>Hann  kvað:</paragraph><poetry><line>Hér</line>\n<line>em ek.</line></poetry>"
        "</chapter></content></document>",
        encoding="utf-8",
    )
    assert saga_text(path) == "Hann kvað:\n\nHér em ek."
    assert saga_text(path, verse=False) == "Hann kvað:"
    with pytest.raises(InputError, match="cannot be read as a saga"):
        saga_text(tmp_path / "missing.xml")
