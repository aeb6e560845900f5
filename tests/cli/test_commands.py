"""The commands other than `annotate`, and users' own files."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from spacy_icenlp import __version__
from spacy_icenlp.cli.app import COMMANDS

WRONG_GENDER = "Hún fpven svaf sfg3eþ . .\n\nÞar aa sat sfg3eþ gömul lvensf maður nken . .\n"


def test_help_does_not_import_spacy():
    script = """if True:
        import contextlib, sys
        from spacy_icenlp.cli import main
        for command in sys.argv[1:]:
            with contextlib.suppress(SystemExit):
                main([*command.split(), "--help"])
        assert not {"spacy", "numpy", "islenska"} & set(sys.modules)
    """
    names = [command.__name__ for command in COMMANDS]
    result = subprocess.run([sys.executable, "-c", script, "", *names], capture_output=True)
    assert (result.returncode, result.stderr) == (0, b"")
    assert result.stdout.count(b"Usage") == len(names) + 1


def test_version(icenlp):
    assert icenlp("--version") == (0, f"icenlp {__version__}\n", "")


def test_analyze(icenlp):
    word, first, *_ = icenlp("analyze hestunum").out.splitlines()
    assert (word, first.split()[:2]) == ("hestunum", ["nkfþg", "hestur"])
    assert first.split()[2] in ("corpus", "bin")
    assert first.endswith("noun, masculine, plural, dative, with suffixed article")


def test_analyze_takes_the_tagset_the_spelling_and_standard_input(icenlp):
    out = icenlp("analyze - --tagset mim-gold-2 --spelling old-norse", stdin="í\nmaðr\n").out
    assert [line.split()[0] for line in out.splitlines()].count("af") == 1
    assert "\nmaðr → maður\n  nken " in out


def test_explain_names_the_rule(icenlp):
    out = icenlp("explain --all --word Las", stdin="Já.\nHún las bók.").out
    heading, word, chosen, *others = out.strip().splitlines()
    assert heading == "<stdin>:2: Hún las bók."
    assert word.startswith("  las  sfg3eþ  (verb, ")
    assert chosen.split()[:3] == ["*", "sfg3eþ", "lesa"]
    assert any("sfg1eþ" in line and "against: " in line for line in others)


def test_explain_passes_over_an_endless_sentence(icenlp):
    assert "more than 500 words is not explained" in icenlp("explain", stdin="orð " * 501).out


@pytest.mark.parametrize(("form", "line"), [("tagged", 2), ("tagged-tokens", 7), ("conllu", 13)])
def test_check_gives_the_line_of_a_wrong_tag(icenlp, save, form, line):
    save("in.txt", icenlp(f"annotate --to {form}", stdin=WRONG_GENDER).out)
    finding = f"in.txt:{line}: NP_AGREEMENT (gender): gömul lvensf maður nken\n"
    assert icenlp("check in.txt") == (0, finding, "")


def test_check_on_raw_text(icenlp):
    out = icenlp("check", stdin="Hún svaf.\n\nÍ gær og í dag sagði hún að\nþú fórum heim.").out
    assert out.startswith("<stdin>:4: SUBJECT_VERB")
    assert out.endswith(" → þú fórst\n")
    assert icenlp("check", stdin="Gamla konan las langa bók.") == (0, "", "")


def test_view_writes_one_page(icenlp, save):
    save("a&b.txt", "Hún svaf.")
    save("c.txt", "[VPb Svaf sfg3eþ ] [NP hún fpven ]")
    assert icenlp("view a&b.txt c.txt -o page.html").status == 0
    page = Path("page.html").read_text(encoding="utf-8")
    assert (page.count("<html"), page.count("<section"), page[-8:]) == (1, 2, "</html>\n")
    assert "<h2>a&amp;b.txt</h2>" in page
    assert ">VPb<" in page


def test_own_files_and_a_saved_pipeline(icenlp, save):
    import spacy

    save("words.txt", "blirp nven blirpa\n")
    line = "annotate --to jsonl --text blirp"
    token = json.loads(icenlp(f"{line} --lexicon words.txt").out)["tokens"][0]
    assert (token["tag"], token["lemma"]) == ("nven", "blirpa")

    config = {"components.icenlp_morphy.lexicon": "words.txt"}
    spacy.load("spacy_icenlp", config=config).to_disk("saved")
    Path("words.txt").unlink()
    assert json.loads(icenlp(f"{line} --pipeline saved").out)["tokens"][0] == token


def test_any_setting_can_be_given(icenlp):
    setting = 'nlp.tokenizer.abbreviations=["blirp."]'
    out = icenlp(f"annotate --to tagged --set {setting}", stdin="Hér er blirp. Jón Árnason.").out
    assert " blirp. " in out


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--extra-grammar bad.txt", "bad.txt:2: "),
        ("--extra-rules bad.txt", "bad.txt:2: "),
        ("--lexicon none.txt", "none.txt: No such file"),
        ("--pipeline .", "not a saved pipeline"),
        ("--set method", "--set takes a key and a value"),
        ("--set components.icenlp_tagger.method=guess", "Unknown method 'guess'"),
        ("--set components.icenlp_tagger.colour=red", "cannot load the pipeline"),
    ],
)
def test_a_mistake_in_a_setting_stops_the_run_once(icenlp, save, options, cause):
    save("bad.txt", "# mine\nnonsense here\n")
    save("a.txt", "Já.")
    save("b.txt", "Nei.")
    status, out, err = icenlp(f"annotate a.txt b.txt {options}")
    assert (status, out, err.count("icenlp: "), cause in err) == (1, "", 1, True)
