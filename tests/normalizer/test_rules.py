"""Runs the example on every line of the rule files."""

import pytest

from spacy_icenlp.common.errors import InputError
from spacy_icenlp.common.textfile import Source, read_source
from spacy_icenlp.normalizer.pairs import read_pairs, read_rows
from spacy_icenlp.normalizer.rules import DATA, PATTERN_FILES, load_rules, read_patterns

OLD_SPELLINGS = ["old-norse", "manuscript"]
PATTERNS = [
    pytest.param(spelling, pattern, id=f"{name}:{pattern.example}")
    for name, spelling in [
        *zip(PATTERN_FILES, PATTERN_FILES, strict=True),
        ("early-print", "pre-1974"),
    ]
    for pattern in read_patterns(read_source(DATA / f"{name}.tsv"))
]
PROCLITICS = [row for _, row in read_rows(read_source(DATA / "proclitics.tsv"), ("",) * 4)]
LETTERS = [row for _, row in read_rows(read_source(DATA / "letters.tsv"), ("",) * 4)]


@pytest.mark.parametrize(("spelling", "pattern"), PATTERNS)
def test_pattern(norm, spelling, pattern):
    assert list(pattern.starts(pattern.example))
    assert pattern.new in pattern.norm
    assert norm(spelling, pattern.example) == pattern.norm


@pytest.mark.parametrize("spelling", OLD_SPELLINGS)
@pytest.mark.parametrize(("letter", "replacement", "example", "modern"), LETTERS)
def test_letter(norm, spelling, letter, replacement, example, modern):
    assert letter in example
    assert replacement in modern
    assert norm(spelling, example) == modern


@pytest.mark.parametrize("spelling", OLD_SPELLINGS)
@pytest.mark.parametrize("clitic", load_rules("old-norse").clitics, ids=lambda c: c.example)
def test_clitic(pipeline, spelling, clitic):
    assert clitic.example.endswith(clitic.ending)
    (token,) = pipeline(spelling)(clitic.example)
    assert (token.norm_, token._.norm_origin) == (clitic.norm, "clitic")


@pytest.mark.parametrize(("form", "word", "example", "modern"), PROCLITICS)
def test_proclitic(norm, form, word, example, modern):
    assert example.startswith(form)
    assert modern.split()[0] == word
    assert norm("manuscript", example) == modern


@pytest.mark.parametrize("spelling", OLD_SPELLINGS)
def test_archaic_forms(norm, spelling):
    entries = {old: modern for old, modern, _ in read_pairs(read_source(DATA / "archaic.tsv"))}
    assert entries["vas"] == "var"
    assert {old: norm(spelling, old) for old in entries} == entries


@pytest.mark.parametrize(
    ("notation", "word", "starts"),
    [
        ("r > ur", "rarr", [0, 2, 3]),
        ("r > ur / C _ #", "maðr", [3]),
        ("r > ur / C _ #", "far", []),
        ("r > ur / C _", "ráð", []),
        ("u > v / # _ V", "uaua", [0]),
        ("d > ð / L _", "dad", [2]),
        ("p > 0 / _ [ts]", "ptpaps", [0, 4]),
    ],
)
def test_contexts(notation, word, starts):
    (pattern,) = read_patterns(Source("mine", f"{notation}\tx\ty"))
    assert list(pattern.starts(word)) == starts


@pytest.mark.parametrize("notation", ["r ur", "r > ur / C", "r > ǫ", "r > ur / [a _", "r > / _ #"])
def test_a_bad_pattern_is_reported_with_its_line(notation):
    with pytest.raises(InputError, match="mine:2: .* is not of the form"):
        list(read_patterns(Source("mine", f"# comment\n{notation}\tx\ty")))
