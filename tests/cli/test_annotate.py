import csv
import json
import unicodedata
from pathlib import Path

import conllu
import pytest
from spacy.tokens import DocBin

TEXT = "Gamla konan las langa bók.\n\nHún svaf í garðinum.\n"
TAGGED = (
    "Gamla lvenvf konan nveng las sfg3eþ langa lveosf bók nveo . .\n"
    "Hún fpven svaf sfg3eþ í aþ garðinum nkeþg . .\n"
)
PHRASES = (
    "{*SUBJ> [NP Hún fpven NP] *SUBJ>}\n[VP svaf sfg3eþ VP]\n"
    "[PP í aþ [NP garðinum nkeþg NP] PP]\n. .\n\n"
)


def test_the_default_is_conllu_with_everything(icenlp):
    status, out, err = icenlp("annotate", stdin=TEXT)
    assert (status, err) == (0, "")
    first, second = conllu.parse(out)
    assert (second.metadata["sent_id"], second.metadata["text"]) == ("2", "Hún svaf í garðinum.")
    assert [first[1][key] for key in ("lemma", "upos", "xpos")] == ["kona", "NOUN", "nveng"]
    assert first[1]["misc"] == {"Functions": "I-SUBJ>", "Phrases": "I-NP"}


@pytest.mark.parametrize(
    ("options", "end"),
    [
        ("--to tagged", TAGGED),
        ("--to tagged-tokens", "garðinum nkeþg\n. .\n\n"),
        ("--to phrases", PHRASES),
        ("--to brackets", " ".join(PHRASES.split()) + "\n"),
        ("--no-closing-labels", "} [VP svaf sfg3eþ ] [PP í aþ [NP garðinum nkeþg ] ] . .\n"),
        ("--to tagged --tagset mim-gold-2", "í af garðinum nkeþg . pl\n"),
        ("-lf 3", TAGGED),
        ("-of 1", "garðinum nkeþg\n. .\n\n"),
        ("-f -l", PHRASES),
        ("-l", PHRASES.replace("{*SUBJ> ", "").replace(" *SUBJ>}", "")),
    ],
)
def test_icenlp_formats_and_flags(icenlp, options, end):
    assert icenlp(f"annotate {options}", stdin=TEXT).out.endswith(end)


def test_icetagger_then_iceparser(icenlp, save):
    save("in.txt", "Hún\nsvaf\ní\ngarðinum\n.\n")
    assert icenlp("annotate -i in.txt -o tagged.txt -lf 1 -of 2").status == 0
    assert icenlp("annotate -i tagged.txt -o parsed.txt -f -l").status == 0
    assert Path("parsed.txt").read_text(encoding="utf-8") == PHRASES


def test_a_line_is_one_sentence(icenlp):
    out = icenlp("annotate --from sentences --to tagged", stdin="Já. Nei.\nhún\nsvaf\n").out
    assert [line.split()[::2] for line in out.splitlines()] == [
        ["Já", ".", "Nei", "."],
        ["hún"],
        ["svaf"],
    ]


def test_tagged_text_keeps_its_tags_unless_told_not_to(icenlp):
    wrong = TAGGED.replace("nveng", "nveog")
    assert icenlp("annotate --to tagged", stdin=wrong).out == wrong
    assert icenlp("annotate --to tagged --keep tokens", stdin=wrong).out == TAGGED
    assert " í af " in icenlp("annotate --to tagged --tagset mim-gold-2", stdin=wrong).out
    token = conllu.parse(icenlp("annotate", stdin=wrong).out)[0][1]
    assert (token["upos"], token["feats"]["Case"]) == ("NOUN", "Acc")


@pytest.mark.parametrize(
    "form", ["tagged", "tagged-tokens", "brackets", "phrases", "conllu", "jsonl"]
)
def test_output_reads_back_unchanged(icenlp, form):
    text = TEXT + '\nHann skrifaði [orð] og {tákn}: "a|b=c" _ # \\ 3.\nmaí.'
    first = icenlp(f"annotate --to {form}", stdin=text).out
    assert icenlp(f"annotate --to {form}", stdin=first) == (0, first, "")


def test_corrections_are_kept_as_far_as_asked(icenlp):
    first = icenlp("annotate", stdin=TEXT).out
    corrected = first.replace("\tkona\t", "\tKONA\t").replace("-VP", "-VPb")
    assert icenlp("annotate --keep spans", stdin=corrected).out == corrected
    assert icenlp("annotate --keep tags", stdin=corrected).out == corrected.replace("-VPb", "-VP")
    assert icenlp("annotate", stdin=corrected).out == first


def test_jsonl_documents(icenlp):
    record = json.dumps({"id": "a", "ár": 2001, "text": TEXT})
    _, second = map(json.loads, icenlp("annotate --to jsonl", stdin=record).out.splitlines())
    assert (second["document"], second["meta"]) == ("a", {"id": "a", "ár": 2001})
    assert TEXT[second["offset"] :].strip() == second["text"]
    assert second["functions"] == [{"label": "SUBJ>", "start": 0, "end": 1, "head": 0, "verb": 1}]


def test_the_name_of_the_output_gives_its_format(icenlp, save, nlp):
    save("in.txt", TEXT)
    icenlp("annotate in.txt -o out.tsv")
    assert Path("out.tsv").read_bytes().startswith(b"\xef\xbb\xbfdocument\t")
    with Path("out.tsv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    assert [rows[6][key] for key in ("document", "sentence", "word")] == ["in.txt", "2", "Hún"]
    assert 0.5 < float(rows[6]["confidence"]) <= 1

    icenlp("annotate in.txt -o out.spacy")
    (doc,) = DocBin().from_disk("out.spacy").get_docs(nlp.vocab)
    assert (doc.text, doc[1].lemma_) == (TEXT, "kona")
    assert doc.spans["functions"][0]._.verb.text == "las"
    assert json.loads(doc.user_data["icenlp"])["document"] == "in.txt"


@pytest.mark.parametrize("form", ["text", "sentences"])
@pytest.mark.parametrize(
    "data",
    [
        TEXT.encode("utf-16"),
        TEXT.replace("\n", "\r\n").encode("cp1252"),
        unicodedata.normalize("NFD", TEXT).encode("utf-8-sig"),
        TEXT.replace(" ", "\u00a0").replace("garð", "garð\u00ad").encode("latin-1"),
        TEXT.rstrip().encode(),
        ("\n\n" + TEXT.replace("\n", "\n \n")).encode(),
    ],
    ids=range(6),
)
def test_files_as_people_save_them(icenlp, save, form, data):
    save("clean/in.txt", TEXT)
    save("in.txt", data)
    assert icenlp(f"annotate --from {form} in.txt") == icenlp(
        f"annotate --from {form} clean/in.txt"
    )


def test_encoding_overrides(icenlp, save):
    save("in.txt", TEXT.encode("mac-iceland"))
    assert icenlp("annotate in.txt --to tagged --encoding mac-iceland").out == TAGGED


@pytest.mark.parametrize("form", ["tagged", "conllu", "jsonl"])
def test_empty_input_gives_empty_output(icenlp, form):
    assert icenlp(f"annotate --to {form}", stdin=" \n\n") == (0, "", "")


def test_a_long_file_gives_what_one_doc_gives(icenlp, long_text, nlp, monkeypatch):
    # Most batches then run in a memory zone.
    monkeypatch.setattr("spacy_icenlp.cli.annotator._LASTING_STRINGS", 0)
    text = long_text(3000)
    sentences = conllu.parse(icenlp("annotate", stdin=text).out)
    assert [sentence.metadata["sent_id"] for sentence in sentences] == list(
        map(str, range(1, 3001))
    )
    found = [(t["form"], t["xpos"], t["lemma"]) for sentence in sentences for t in sentence]
    assert found == [(token.text, token.tag_, token.lemma_) for token in nlp(text)]


def test_the_vocabulary_stays_bounded(icenlp, long_text, monkeypatch):
    from spacy_icenlp.cli import annotator

    icenlp("annotate", stdin=long_text(10))
    strings = annotator._annotator.nlp.vocab.strings
    size = len(strings)
    monkeypatch.setattr(annotator, "_LASTING_STRINGS", size - 1)
    icenlp("annotate", stdin=long_text(2000, first=10_000))
    assert len(strings) < size + 20


def test_a_sentence_longer_than_max_length(icenlp):
    text = ("a" * 50 + " ") * 20_000
    assert icenlp("annotate --to tagged", stdin=text).out.split()[::2] == text.split()


@pytest.mark.parametrize(
    "options",
    [
        "--method guess",
        "--encoding klingon",
        "--to conllu -f",
        "--to tsv -of 1",
        "--from text -lf 1",
        "--jobs 0",
        "--text Já in.txt",
    ],
)
def test_wrong_options_are_refused(icenlp, options):
    status, out, err = icenlp(f"annotate {options}")
    assert (status, out) == (2, "")
    assert "Invalid value" in err
