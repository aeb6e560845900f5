import re
from pathlib import Path

import pytest

from spacy_icenlp.cli.flags import ICENLP_FLAGS

TEXT = "Hún svaf.\n"
TAGGED = "Hún fpven svaf sfg3eþ . .\n"
BY_TOKEN = "Hún fpven\nsvaf sfg3eþ\n. .\n\n"
LEMMAS = "Hún fpven hún\nsvaf sfg3eþ sofa\n. . .\n\n"
LEMMALD = "Hún hún fpven\nsvaf sofa sfg3eþ\n. . .\n\n"
TAKEN = {
    "annotate": "-i -o -lf -of -lem -sep -f -l -lemmatizeTagged",
    "icetagger": "-i -o -lf -of -lem -sep -f -l",
    "iceparser": "-i -o -f -l",
    "check": "-i -o -lf",
}


def message(result):
    """Without the frame and the line breaks of a usage error."""
    return " ".join(result.err.replace("│", " ").split())


def files():
    return sorted(path.name for path in Path().iterdir())


def read(name):
    return Path(name).read_text(encoding="utf-8")


@pytest.mark.parametrize("command", TAKEN)
def test_every_other_flag_is_refused_by_name(icenlp, command):
    for flag in ICENLP_FLAGS.keys() - TAKEN[command].split():
        result = icenlp(f"{command} {flag} 1", stdin=TEXT)
        assert (result.status, result.out, files()) == (2, "", [])
        assert f" {flag} is " in message(result)


def test_the_manual_has_every_flag():
    page = (Path(__file__).parents[2] / "docs" / "icenlp.md").read_text(encoding="utf-8")
    assert ICENLP_FLAGS.keys() <= set(re.findall(r"`(-\w+)", page))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("-fo -of 1", "-fo is IceTagger's"),
        ("-o -of 1", "-o needs a value, but the flag -of follows"),
        ("-flo -json", "-o needs a value, but the flag -json follows"),
        ("--lexicon --to tagged", "--lexicon needs a value"),
        ("-of1", "-of 1"),
        ("-output out.txt", "two dashes: --output"),
        ("-lemmatize", "No such option: -lemmatize"),
        ("-f list.txt", "icenlp icetagger -f list.txt"),
        ("-f list.txt -of 1", "icenlp icetagger -f list.txt"),
        ("-l log.txt", "icenlp icetagger -l log.txt"),
        ("-i a -l log.txt", "icenlp icetagger -l log.txt"),
        ("-lem -of 2", "-lem writes a token a line"),
        ("-lem --to tsv", "either --to or -lem"),
        ("-sep underscore -f", "-sep is for tagged text"),
    ],
)
def test_what_would_be_misread_is_refused(icenlp, save, options, cause):
    save("a", TEXT), save("list.txt", "a\n")
    result = icenlp(f"annotate {options}", stdin=TEXT)
    assert (result.status, result.out, files()) == (2, "", ["a", "list.txt"])
    assert cause in message(result)


@pytest.mark.parametrize(
    ("short", "long"),
    [
        ("-fl a", "-f -l -i a"),
        ("-i a -l a", "-l -i a a"),
        ("-f a", "--to brackets a"),
        ("-l a", "--to phrases --no-functions a"),
        ("-ia -j1 -of=1", "a --to tagged-tokens"),
        ("-tJá", "--text Já"),
        ("-t -lem", "--text=-lem"),
        ("-of 2 -- -fo", "-of 2 a"),
    ],
)
def test_short_options_keep_their_meaning(icenlp, save, short, long):
    save("a", TEXT), save("-fo", TEXT)
    result = icenlp(f"annotate {short}")
    assert result.out and result == icenlp(f"annotate {long}")


def test_an_attached_output_may_start_with_f(icenlp):
    assert icenlp("annotate -of 2 -ofile.txt", stdin=TEXT).status == 0
    assert read("file.txt") == TAGGED


@pytest.mark.parametrize(
    ("options", "out"),
    [
        ("-lem", LEMMAS),
        ("-lem -of 1", LEMMAS),
        ("--to tagged-lemmas", LEMMAS),
        ("-lemmatizeTagged", LEMMALD),
        ("-sep underscore", "Hún_fpven svaf_sfg3eþ ._.\n"),
        ("-lem --separator underscore", "Hún_fpven hún\nsvaf_sfg3eþ sofa\n._. .\n\n"),
        ("--to tokens", "Hún\nsvaf\n.\n\n"),
        ("--to sentences", TEXT),
    ],
)
def test_annotate_writes_icenlps_layouts(icenlp, options, out):
    assert icenlp(f"annotate {options}", stdin=TEXT) == (0, out, "")


def test_given_tags_and_lemmas_are_kept(icenlp):
    given = LEMMALD.replace("sofa sfg3", "svífa sfg1")
    lemmas = icenlp("annotate -lem", stdin=given).out
    assert "svaf sfg1eþ svífa\n" in lemmas
    assert icenlp("annotate --to lemmald", stdin=lemmas).out == given


def test_icetagger_has_other_defaults_for_files(icenlp, save):
    assert icenlp("icetagger", stdin="Hún svaf\n.\n").out == "Hún fpven svaf sfg3eþ\n. .\n"
    save("in.txt", "Hún\nsvaf\n.\n")
    assert icenlp("icetagger -i in.txt -o out.conllu") == (0, "", "")
    assert read("out.conllu") == BY_TOKEN
    assert icenlp("icetagger -i in.txt -lem").out == LEMMAS
    assert icenlp("icetagger -i in.txt -of 2 -sep underscore").out == "Hún_fpven svaf_sfg3eþ ._.\n"


def test_icetagger_warns_of_what_its_defaults_hide(icenlp, save):
    save("in.txt", TEXT)
    assert "-lf 2 or -lf 3" in icenlp("icetagger -i in.txt").err
    _, out, err = icenlp("icetagger -lem", stdin=TEXT)
    assert out == TAGGED and "only with -of 1" in err


def test_unknown_words_are_marked(icenlp):
    text = "Hún sá 3 skrumpfleðla.\n"
    out = icenlp("icetagger -of 1 -lem", stdin=text).out
    assert [line.split()[3:] for line in out.splitlines()] == [[], [], [], ["<UNKNOWN>"], [], []]
    assert icenlp("annotate -lem --mark-unknown", stdin=out).out == out
    assert "<" not in icenlp("icetagger", stdin=text).out + icenlp("annotate -of 1", stdin=text).out


def test_a_list_of_files_goes_on_after_a_missing_one(icenlp, save):
    save("a.txt", TEXT), save("b c/d", TEXT), save("list", "\ufeffa.txt\r\ngone\r\n\r\nb c/d \r\n")
    status, out, err = icenlp("icetagger -f list -lf 3")
    assert (status, out) == (1, "")
    assert "gone: no such file" in err and "1 of 3 files failed" in err
    assert read("a.txt.out") == read("b c/d.out") == BY_TOKEN


def test_the_log_explains_each_tag(icenlp, save):
    save("log", "old")
    assert icenlp("icetagger -l log", stdin=TEXT).out == TAGGED
    assert read("log") == icenlp("explain --all", stdin=TEXT).out


@pytest.mark.parametrize(
    "options",
    ["-i a -l a", "-i a -o b -l b", "-f list", "-f one -l one", "-f one -o b", "-f empty"],
)
def test_icetagger_writes_over_no_input(icenlp, save, options):
    given = {"a": TEXT, "a.out": TEXT, "empty": "\n", "list": "a\na.out\n", "one": "a\n"}
    for name, content in given.items():
        save(name, content)
    assert icenlp(f"icetagger {options}").status != 0
    assert {name: read(name) for name in files()} == given


@pytest.mark.parametrize(
    ("options", "out"),
    [
        ("", "[NP Hún fpven ] [VP svaf sfg3eþ ] . .\n"),
        ("-f", "{*SUBJ> [NP Hún fpven ] } [VP svaf sfg3eþ ] . .\n"),
        ("-l", "[NP Hún fpven ]\n[VP svaf sfg3eþ ]\n. .\n\n"),
    ],
)
@pytest.mark.parametrize("tagged", [TAGGED, LEMMAS])
def test_iceparser_closes_brackets_bare(icenlp, options, out, tagged):
    assert icenlp(f"iceparser {options}", stdin=tagged) == (0, out, "")


def test_iceparser_takes_no_raw_text(icenlp):
    status, out, err = icenlp("iceparser", stdin="Hún svaf vel í nótt.\n")
    assert (status, out) == (1, "") and "`Hún` has no tag" in err
