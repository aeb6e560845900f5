import csv
import json
import re
import sys
from collections import Counter
from pathlib import Path

import pytest

from spacy_icenlp.survey.tables import PAIR_COLUMNS

BIRDS = "Þar verpa lóur og aðrir fuglar."
ROOF = "Þak hússins lekur."
TOPICS = (
    "lóa spói kría stelkur tjaldur örn fálki hrafn máfur lundi álft gæs",
    "hamar sög hefill töng meitill nagli skrúfa bor þjöl öxi hnífur skófla",
)


def rows_of(text):
    return list(csv.DictReader(text.lstrip("\ufeff").splitlines(), dialect="excel-tab"))


def read(name):
    return Path(name).read_text(encoding="utf-8")


def pick(rows, *columns):
    return [tuple(row[column] for column in columns) for row in rows]


@pytest.fixture
def corpus(save):
    """Large enough for relatedness."""
    for number, topic in enumerate(TOPICS):
        words = topic.split() * 2
        lists = [f"Þar eru {', '.join(words[at : at + 5])} og {words[at + 5]}." for at in range(12)]
        save(f"in/{number}.txt", "\n".join([*lists, BIRDS, "Þar eru spóar og aðrir fuglar."]))


def test_pairs_with_count_example_file_and_line(icenlp, save):
    save("in/a.txt", f"Hún svaf.\n\nHann sagði\nað þak\nhússins læki.\n{BIRDS}")
    save("in/b.txt", ROOF)
    status, out, err = icenlp("relations in")
    assert (status, "too small for relatedness" in err) == (0, True)
    assert pick(rows_of(out), "kind", "first", "second", "count", "example", "file", "line") == [
        ("hypernym", "lóa", "fugl", "1", BIRDS, "in/a.txt", "6"),
        ("genitive", "þak", "hús", "2", "Hann sagði að þak hússins læki.", "in/a.txt", "4"),
    ]
    assert pick(rows_of(icenlp("relations in --min-count 2").out), "first") == [("þak",)]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.html", f"<html><body>\n<p>Hún svaf.</p>\n<p><b>{ROOF}</b></p></body></html>"),
        ("a.jsonl", f'{{"text": "Já."}}\n{{"text": "Nei."}}\n{{"text": "Já.\\n{ROOF}"}}\n'),
        ("a.csv", f"id,text\n1,Já.\n2,{ROOF}\n"),
        ("a.txt", "Já aa . .\nNei aa . .\nÞak nhen hússins nheeg lekur sfg3en . .\n"),
    ],
)
def test_other_formats_give_their_own_lines(icenlp, save, name, content):
    save(name, content)
    assert pick(rows_of(icenlp("relations", name).out), "first", "line") == [("þak", "3")]


def test_json_lines(icenlp):
    assert icenlp("relations -o a.jsonl", stdin=ROOF).status == 0
    assert read("a.jsonl") == icenlp("relations --to jsonl", stdin=ROOF).out
    record = json.loads(read("a.jsonl"))
    assert list(record) == ["format", *PAIR_COLUMNS]
    assert (record["count"], record["relatedness"], record["inferred"]) == (1, None, False)


def test_cells_are_safe_in_a_spreadsheet(icenlp, save):
    save("=a.txt", '=1+1;\t"þak hússins" lekur.')
    icenlp("relations =a.txt -o a.tsv")
    assert read("a.tsv").startswith("\ufeffkind\t")
    expected = [('\'=1+1; "þak hússins" lekur.', "'=a.txt")]
    assert pick(rows_of(read("a.tsv")), "example", "file") == expected


def test_a_pair_counts_once_in_a_sentence_and_no_word_is_listed_with_itself(icenlp):
    out = icenlp("relations", stdin="Þar eru hestur, hestur og kind.").out
    assert pick(rows_of(out), "first", "second", "count") == [("hestur", "kind", "1")]


def test_an_endless_sentence_is_quoted_in_part(icenlp):
    out = icenlp("relations", stdin="já " * 500 + "þak hússins lekur" + " nei" * 500).out
    assert pick(rows_of(out), "example") == [(f"… {'já ' * 12}þak hússins lekur{' nei' * 11} …",)]


def test_all_outputs_are_the_same_with_several_processes(icenlp, start, corpus):
    line = "relations in -o {0}.tsv --page {0}.html --clusters {0}.jsonl --patterns {0}.rules"
    assert icenlp(line.format("one"), "--cluster-count", "2") == (0, "", "")
    assert start(line.format("two") + " --cluster-count 2 --jobs 2").wait(timeout=300) == 0
    for suffix in ("tsv", "html", "jsonl", "rules"):
        assert read(f"one.{suffix}") == read(f"two.{suffix}")
    cluster = {
        row["lemma"]: row["cluster"] for row in map(json.loads, read("one.jsonl").split("\n")[:-1])
    }
    assert cluster["kría"] == cluster["hrafn"] != cluster["hamar"] == cluster["öxi"]
    rows = {(row["first"], row["second"]): row for row in rows_of(read("one.tsv"))}
    assert float(rows["kría", "stelkur"]["relatedness"]) > 0.5
    assert pick([rows["kría", "fugl"]], "inferred", "via", "count") == [("yes", "spói", "0")]


def test_without_the_extra_the_list_is_still_made(icenlp, corpus, monkeypatch):
    monkeypatch.setitem(sys.modules, "sklearn", None)
    status, out, err = icenlp("relations in -o - --page a.html")
    assert (status, "install the extra [relations]" in err) == (0, True)
    assert set(pick(rows_of(out), "relatedness", "inferred")) == {("", "no")}
    status, _, err = icenlp("relations in --clusters a.tsv")
    assert (status, "--clusters needs" in err, Path("a.tsv").exists()) == (1, True, False)


@pytest.mark.parametrize("text", ["", " \n", "?! 12 🙂"])
def test_a_corpus_without_relations(icenlp, text):
    line = "relations -o - --page a.html --clusters a.tsv --patterns a.rules"
    assert icenlp(line, stdin=text)[:2] == (0, "\t".join(PAIR_COLUMNS) + "\n")
    assert (rows_of(read("a.tsv")), '"pairs":[]' in read("a.html")) == ([], True)


def test_nothing_is_counted_of_a_file_that_fails(icenlp, save):
    save("in/a.jsonl", (json.dumps({"text": ROOF + " " * 9000}) + "\n") * 9 + "{")
    save("in/b.txt", ROOF)
    status, out, err = icenlp("relations in")
    assert (status, "in/a.jsonl:10" in err) == (1, True)
    assert pick(rows_of(out), "count", "file") == [("1", "in/b.txt")]


@pytest.mark.parametrize(
    ("options", "status", "message"),
    [
        ("-o out/", 2, "needs the name of a file"),
        ("-o b.html", 2, "the page is --page"),
        ("-o b.tsv --clusters ./b.tsv", 2, "cannot both write"),
        ("-o b.tsv --patterns a.txt", 1, "this is an input"),
    ],
)
def test_wrong_outputs_are_refused_before_the_work(icenlp, save, options, status, message):
    save("a.txt", ROOF)
    result = icenlp(f"relations a.txt {options}")
    assert (result.status, message in result.err) == (status, True)
    assert ([path.name for path in Path().iterdir()], read("a.txt")) == (["a.txt"], ROOF)


def test_old_spelling(icenlp):
    out = icenlp("relations --spelling old-norse", stdin="Hann sá sverð ok skjǫld.").out
    expected = [("sverð", "skjöldur", "Hann sá sverð ok skjǫld.")]
    assert pick(rows_of(out), "first", "second", "example") == expected


PATTERNED = """Hús með garði er til sölu. Hann seldi íbúðir með svölum. Þak hússins lekur.
Þar verpa lóur og aðrir stórir fuglar. Anna Jónsdóttir, formaður félagsins, keypti gamlan bát.
Lóan er fugl. Hún keypti ávexti, t.d. epli. Hér er verð: krónur / kíló. Hann sá hund (tík).
Hún seldi hesta og kindur. Hann seldi bátinn og húsinu var lokað. Bókin birtist í blaði."""


def test_patterns_merge_gender_and_number(icenlp):
    out = icenlp("relations --patterns - --pattern-count 3", stdin=PATTERNED).out
    assert out.count("\nrule ") == 3
    assert "2 times. Found by the present rules: 2 as genitive." in out
    assert (
        """# 2 times. Found by the present rules: none.
#     1  Hús með garði  (<stdin>:1)
#     1  íbúðir með svölum  (<stdin>:1)
rule pattern-noun-með-noun-dat kind=noun-með-noun-dat after=phrases
  match    {first: [NP noun !proper]} "með" {second: [NP noun !proper dat]}
"""
        in out
    )


def test_pasted_patterns_are_rules_that_find_what_was_counted(icenlp, save):
    save("a\nrule.txt", PATTERNED)
    icenlp("relations --patterns my.rules", "a\nrule.txt")
    assert icenlp("rules my.rules").status == 0
    listed = re.findall(r"^# (Once|\d+ times).*?kind=(\S+)", read("my.rules"), re.M | re.S)
    expected = {kind: 1 if times == "Once" else int(times.split()[0]) for times, kind in listed}
    assert {"noun-og-annar-noun-agreeing", "adjective-noun-head"} <= set(expected)
    rows = rows_of(icenlp("relations --extra-relation-rules my.rules", stdin=PATTERNED).out)
    found = Counter(row["kind"] for row in rows if row["kind"] in expected)
    assert found == expected
