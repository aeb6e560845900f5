import gzip
from pathlib import Path
from xml.etree import ElementTree

import pytest

SAMPLES = Path(__file__).parents[1] / "formats" / "samples"
TEXT = "Konan las bókina í garðinum.\n\nHún á tvo hesta, og þeir eru gráir.\n"


@pytest.mark.parametrize("sample", sorted(SAMPLES.glob("*.*")), ids=lambda path: path.name)
def test_every_sample_gives_what_the_plain_text_gives(icenlp, save, sample):
    save(f"in/{sample.name}.gz", gzip.compress(sample.read_bytes()))
    save("unnamed", sample.read_bytes())
    expected = icenlp("annotate --to brackets", stdin=TEXT)
    assert expected.out.count("\n") == 2
    for source in (str(sample), "in", "unnamed"):
        assert icenlp("annotate --to brackets", source) == expected


def test_from_text_reads_markup_as_text(icenlp):
    assert icenlp("annotate --from text --to sentences", stdin="<p>Já</p>").out == "<p>Já</p>\n"


def test_explain_gives_the_line_of_the_source(icenlp):
    assert icenlp("explain", stdin="<html>\n<p\n>Já.</p>").out.startswith("<stdin>:3: Já.\n")


def test_another_column_makes_the_output_again(icenlp, save):
    save("in/a.csv.gz", gzip.compress("spurt,svarað\nHa,Já\n".encode()))
    for column, text in (("spurt", "Ha\n"), ("svarað", "Já\n")):
        assert icenlp(f"annotate in -o out --to sentences --text-column {column}").status == 0
        assert Path("out/a.csv.txt").read_text(encoding="utf-8") == text


@pytest.mark.parametrize(
    ("form", "output"),
    [("tokens", "Hún\ná\nhesta\n.\n\nJá\n\n"), ("sentences", "Hún á hesta.\nJá\n")],
)
def test_plain_output(icenlp, form, output):
    assert icenlp(f"annotate --to {form}", stdin="Hún á hest-\na.\n\nJá").out == output


@pytest.mark.parametrize("form", ["conllu", "tagged", "brackets", "tsv", "vertical"])
def test_a_divided_word_is_written_whole(icenlp, form):
    run = lambda text: icenlp(f"annotate --to {form}", stdin=text).out  # noqa: E731
    assert run("Hún á hest-\n  inn.") == run("Hún á hestinn.")


def test_vertical(icenlp, save):
    save("a.jsonl", '{"id": "<\\"a\\">", "text": "Ég & þú <3", "Þýð. ár": 1}\n{"text": "Já."}')
    save("b.jsonl", '{"text": "' + "Nei. " * 4000 + '"}\nbilað')
    save("c.txt", "Jú")
    assert icenlp("annotate a.jsonl b.jsonl c.txt --glue -o out.vrt").status == 1
    corpus = ElementTree.fromstring(f"<c>{Path('out.vrt').read_text(encoding='utf-8')}</c>")
    assert [text.attrib for text in corpus] == [
        {"id": '<"a">', "thyd_ar": "1"},
        {"id": "a.jsonl#2"},
        {"id": "c.txt"},
    ]
    assert [sentence.get("id") for sentence in corpus.iter("s")] == ["1", "2", "3"]
    rows = [line.split("\t") for line in corpus[0][0].text.strip().split("\n")]
    assert [row[0] for row in rows] == ["Ég", "&", "þú", "<3"]
    assert rows[0][:5] == ["Ég", "fp1en", "ég", "Ég", "PRON"]
    assert len(corpus[1].findall("s/g")) == 1


def test_a_vertical_text_always_has_an_id(icenlp):
    assert icenlp("annotate --to vertical", stdin="Já").out.startswith('<text id="text">\n')


def test_an_option_of_another_format_is_refused(icenlp):
    status, _, err = icenlp("annotate --glue")
    assert status == 2
    assert "--glue is for vertical" in err
