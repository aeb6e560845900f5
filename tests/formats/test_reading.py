import pytest

from spacy_icenlp.formats.reading import recognise, warn_of_unknown_tags


@pytest.mark.parametrize(
    ("text", "form"),
    [
        ("", "text"),
        ("Hún svaf.\nHann vakti.\n", "text"),
        ("Hún\nsvaf\n.\n", "text"),
        ("Já , nei .\n", "text"),
        ("# Fyrirsögn\n\n1. Fyrsti liður\n", "text"),
        ("[AP fréttastofan] segir frá.", "text"),
        ("Hún fpven svaf sfg3eþ . .\n", "tagged"),
        ("Hún\tfpven\thún\nsvaf\tsfg3eþ\tsofa\n", "tagged"),
        ("{*SUBJ> [NP Hún fpven ] } [VP svaf sfg3eþ ]", "brackets"),
        ("„ „\n[InjP Já au InjP]\n", "brackets"),
        ("# text = Já\n1\tJá" + "\t_" * 8 + "\n", "conllu"),
        ('\n{"text": "Já."}\n', "jsonl"),
    ],
)
def test_formats_are_recognised(open_file, text, form):
    file = open_file(text, piece_length=1)
    assert (recognise(file).name, "".join(file.text())) == (form, text)


def test_the_name_comes_before_the_content(open_file):
    assert recognise(open_file('{"text": "Já."}', "IN.CONLLU")).name == "conllu"


def test_unknown_tags_get_one_warning(read):
    sentences = read("Hún fpven\nsvaf VERB\nvel ADV\n", "tagged")
    with pytest.warns(UserWarning, match="in.txt:2: `VERB` is not an IFD .* nor are 1 more"):
        assert list(warn_of_unknown_tags(sentences, "in.txt")) == sentences
