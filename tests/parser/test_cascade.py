"""The matcher, on small grammars over the words a, b and c."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_icenlp.common.textfile import Source
from spacy_icenlp.parser.engine import Parser
from spacy_icenlp.parser.grammar import read_cascade


def run(grammar, words, tags=None):
    parser = Parser(read_cascade(Source("g", grammar), multiwords=Source("m", "")), {})
    tags = tags or ["x"] * len(words)
    prepared = [parser.word(word, tag, word) for word, tag in zip(words, tags, strict=True)]
    found = parser.parse(prepared, [list(range(len(words)))])
    rows = zip(*[iter(found)] * 5, strict=True)
    return [(parser.labels[number].full, *numbers) for number, *numbers in rows]


def extents(pattern, words):
    return [row[:3] for row in run(f"rule r\n  match {pattern}", words)]


# A pattern in the notation, and the same as a regular expression.
PATTERNS = st.recursive(
    st.sampled_from([('"a"', "a"), ('"b"', "b"), ("[!word=a]", "[^a]"), ("[]", ".")]),
    lambda inner: st.one_of(
        st.tuples(inner, inner).map(lambda p: (f"{p[0][0]} {p[1][0]}", p[0][1] + p[1][1])),
        st.tuples(inner, inner).map(
            lambda p: (f"({p[0][0]} | {p[1][0]})", f"(?:{p[0][1]}|{p[1][1]})")
        ),
        st.tuples(inner, st.sampled_from("?*+")).map(
            lambda p: (f"({p[0][0]}){p[1]}", f"(?:{p[0][1]}){p[1]}")
        ),
    ),
    max_leaves=6,
)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(PATTERNS, PATTERNS, st.text("abc", max_size=8), st.sampled_from([0, 61, 130]))
def test_matches_are_leftmost_and_longest(body, context, text, padding):
    expected, start = [], 0
    while start < len(text):
        ends = [
            end
            for end in range(start + 1, len(text) + 1)
            if re.fullmatch(body[1], text[start:end]) and re.match(context[1], text[end:])
        ]
        expected += [("X", start, end) for end in ends[-1:]]
        start = max(ends, default=start + 1)
    # The padding moves the pattern's states across machine words.
    never = '"z" ' * padding + '{Z: "z"}'
    assert extents(f"{never} | {{X: {body[0]}}} ({context[0]})", text) == expected


def test_a_pattern_that_makes_backtracking_quadratic():
    found = extents('{X: "a"* "b" | "a"} ("a"* "c")', ("a" * 9_999 + "c") * 30)
    assert len(found) == 9_999 * 30


def test_an_endless_sentence_is_parsed_in_pieces():
    assert extents('{X: "a"+}', "a" * 10_005) == [("X", 0, 10_000), ("X", 10_000, 10_005)]


@pytest.mark.parametrize(
    ("pattern", "text", "expected"),
    [
        ('({X: "a"})+', "aa", [("X", 0, 1), ("X", 1, 2)]),
        ('{X: "a"+}', "aa", [("X", 0, 2)]),
        ('{X: {Y: "a"} "b"}', "ab", [("X", 0, 2), ("Y", 0, 1)]),
        ('{X: "a"*} {Y: "a"*}', "aa", [("X", 0, 2)]),
        ('{X: "a"} | {Y: "a"}', "a", [("X", 0, 1)]),
        ('^ {X: "a"}', "aa", [("X", 0, 1)]),
        ('{X: "a"} $', "aa", [("X", 1, 2)]),
        ('{X: "a"} [!word=b]', "aba", []),
        ('"a" {X: "a"}', "aaaa", [("X", 1, 2), ("X", 3, 4)]),
        ('{X hidden: "a"?} "b"', "b", []),
    ],
)
def test_where_actions_fall(pattern, text, expected):
    assert extents(pattern, text) == expected


def test_a_test_without_a_label_sees_only_bare_words():
    grammar = 'rule one\n match {X: "a"} "b"\nrule two\n match {Y: "a"}\n'
    grammar += "rule three\n match {Z: [X word=a]}"
    assert [row[:3] for row in run(grammar, "aba")] == [("Z", 0, 1), ("X", 0, 1), ("Y", 2, 3)]


def test_head_and_verb_are_recorded_and_the_verb_remembers():
    grammar = 'rule one\n match {verb: "a"} {OBJ<: "b" {head: "c"}}\n'
    grammar += "rule two\n match {X: [has=OBJ]}"
    assert run(grammar, "abca") == [("X", 0, 1, 0, -1), ("OBJ<", 1, 3, 2, 0)]


def test_form_gives_the_features_and_as_changes_them():
    grammar = "rule one\n match {X: {form: [adj]} {head: [noun]}}\n"
    grammar += "rule two\n match {as dat mark=seen: [X adj nom word=b]}\n"
    grammar += "rule three\n match {Y: [X dat !nom mark=seen]}"
    assert run(grammar, "ab", ["lkensf", "nkeo"])[0] == ("Y", 0, 2, 1, -1)


@pytest.mark.parametrize(
    ("pattern", "tags", "matches"),
    [
        ("[CASE] [] [CASE]", "nkeþ c nvfþ", True),
        ("[CASE] [] [CASE]", "nkeþ c nvfo", False),
        ("[] [agrees=all]", "lkensf nken", True),
        ("[] [agrees=all]", "lvensf nken", False),
        ("[] [agrees=case]", "lvensf nken", True),
        ("[] [agrees=all]", "ta nken", True),
    ],
)
def test_agreement(pattern, tags, matches):
    tags = tags.split()
    assert bool(run(f"rule r\n match {{X: {pattern}}}", "abc"[: len(tags)], tags)) == matches
