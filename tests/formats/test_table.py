import pytest

from spacy_icenlp.common.errors import InputError


@pytest.mark.parametrize("delimiter", ",;\t|")
@pytest.mark.parametrize("start", ["", "\ufeff", "sep=~\n"])
def test_a_row_is_a_document(sentences_of, delimiter, start):
    table = start + 'id~Texti~ár\na~"Já, ""hún""\nsvaf."~1918\n~~\nb~~1\n~Nei.~\n'
    first, second = sentences_of(table.replace("~", delimiter), "a.csv")
    assert (first.text, first.origin.document) == ('Já, "hún"\nsvaf.', "a")
    assert (first.origin.meta, first.origin.line) == (
        {"id": "a", "ár": "1918"},
        2 + (len(start) > 1),
    )
    assert (second.text, second.origin.document) == ("Nei.", "name#3")


@pytest.mark.parametrize(
    ("table", "source", "column", "words"),
    [
        ("nr,efni\n1,Já\n", "<stdin>", "efni", "Já"),
        ("nr, Efni \n1, Já\n", "a.txt", "efni", "Já"),
        ("1\tJá\n2\tNei\n", "a.tsv", "2", "Já | Nei"),
        ("nr,text\n1,Já\n", "a.csv", "2", "Já"),
        ("text\nJá, hún kom\n", "a.csv", None, "Já , hún kom"),
        ('nr\ttext\n1\t"Já" nei\n2\t"Já\n3\tNei\n', "a.tsv", None, '" Já " nei | " Já | Nei'),
        ("Já, hún kom.\nNei, hann fór.\n", "a.csv", None, "Já , hún kom . | Nei , hann fór ."),
        ("Hún svaf.\n\nEfni\n", "a.txt", "efni", "Hún svaf . | Efni"),
        ("1\ttexti", "<stdin>", None, "1 texti"),
    ],
)
def test_layouts(words_of, table, source, column, words):
    assert words_of(table, source, **({"text_column": column} if column else {})) == words


def test_a_delimiter_at_the_end_makes_no_column(sentences_of):
    assert sentences_of("ár,text,\n,Já,\n", "a.csv")[0].origin.meta == {"ár": ""}


def test_a_long_cell(sentences_of):
    table = 'a,"' + "Hún svaf.\n" * 14_000 + '"'
    assert len(sentences_of(table, "a.csv", text_column="2")) == 14_000


@pytest.mark.parametrize(
    ("table", "warning"),
    [("Fréttir\n\nnr;text\n1;Já\n", ":1: a row above"), ("nr;text\n1;Já\n2\n", ":3: .* fewer")],
)
def test_rows_that_are_not_read_get_a_warning(words_of, table, warning):
    with pytest.warns(UserWarning, match=warning):
        assert words_of(table, "a.csv") == "Já"


@pytest.mark.parametrize(
    ("table", "options", "cause"),
    [
        ("nr,efni\n1,Já\n", {}, "--text-column.*has: nr, efni"),
        ("nr,efni\n1,Já\n", {"text_column": "mál"}, "no column `mál`.*nr, efni"),
        ("nr,text\n1,Já, hún kom\n", {}, ":2: the row has 3 cells"),
        ('nr,text\n1,Já\n2,"Nei\n3,Jú\n', {}, ":3: a quoted cell is not closed"),
        ("text,text\nJá,Nei\n", {}, "columns 1 and 2"),
    ],
)
def test_faults(words_of, table, options, cause):
    with pytest.raises(InputError, match=cause):
        words_of(table, "a.csv", **options)
