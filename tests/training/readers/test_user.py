import pytest

from spacy_icenlp.common.errors import InputError
from spacy_icenlp.training.corpus import Word
from spacy_icenlp.training.readers.user import read_user_corpus


@pytest.fixture
def read(tmp_path):
    def read(content, name="corpus.txt", encoding="utf-8"):
        (tmp_path / name).write_bytes(content.encode(encoding))
        return [words for text in read_user_corpus(tmp_path / name) for words in text.sentences]

    return read


def columns(tagged):
    return "\n".join(pair.replace("/", "\t") for pair in tagged.split())


def conllu(*rows):
    return "\n".join("\t".join(row.split()) for row in rows)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("separator", ["\t", " "])
def test_word_tag_and_optional_lemma(read, separator, encoding):
    content = "Ása nven-m Ása\r\nsyngur sfg3en\r\n. .\r\n\r\n\r\n# m\r\n".replace(" ", separator)
    assert read(content, encoding=encoding) == [
        [Word("Ása", "nven-s", "Ása"), Word("syngur", "sfg3en"), Word(".", "pl")],
        [Word("#", "m")],
    ]


@pytest.mark.parametrize(
    ("tagged", "expected"),
    [
        ("á/af tveggja/tfhfe ára/nhfe fresti/nkeþ", "aþ"),
        ("í/af bæinn/nkeog", "ao"),
        ("til/af að/cn", "ae"),
        ("í/af Narnia/n----s", "aþ|ao"),
        ("nær/afm bænum/nkeþg", "aþm"),
        ("Sungið/sþghen var/sfg3eþ", "sþghen"),
        ("Sungið/sþghen hef/sfg1en ég/fp1en", "ssg"),
        ("Sungið/sþghen", "ssg|sþghen"),
        ("Sungið/sþghen í/aþ kór/nkeþ", "sþghen"),
    ],
)
def test_what_mim_gold_2_leaves_unsaid_comes_from_context(read, tagged, expected):
    first = read(columns(tagged))[0][0]
    assert "|".join((first.tag, *first.alternatives)) == expected


def test_conllu_with_the_tag_in_xpos_or_misc(read):
    content = conllu(
        "1-2 Viltu _ _ _ _ _ _ _ _",
        "1 Vilt vilja VERB sfg2en _ 0 root _ _",
        "2 þú þú PRON fp2en _ 1 nsubj _ _",
        "2.1 fá fá VERB _ _ _ _ _ _",
        "3 te _ NOUN N-A _ 1 obj _ IFD_tag=nheo|SpaceAfter=No",
    )
    assert read("# text = Viltu te\n" + content) == [
        [Word("Viltu", "sfg2en", "vilja"), Word("te", "nheo")]
    ]


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.txt", "Hér\taa\nvantar\n", "a.txt:2: expected a word, a tag"),
        ("a.txt", "Hér aa\n\ner sfg3en vera núna\n", "a.txt:3: expected a word, a tag"),
        ("a.txt", "hestur\tNOUN\n", "a.txt:1: 'NOUN' is not a tag"),
        ("a.txt", "hestur\t\thestur\n", "a.txt:1: '' is not a tag"),
        ("a.txt", "\taa\tvel\n", "a.txt:1: the word is missing"),
        ("a.txt", "hestur\t?\n", "a.txt:1: the word 'hestur' has the mark"),
        ("a.txt", "\n\n", "a.txt: no tagged words"),
        ("a.conllu", "# text = Hér\n1\tHér\taa\n", "a.conllu:2: expected 10 columns"),
        ("a.conllu", conllu("2 Hér _ _ aa _ _ _ _ _"), "a.conllu:1: expected word number 1"),
        ("a.conllu", "# icenlp_format = 2\n", "a.conllu:1: written in format 2"),
        (
            "a.conllu",
            conllu("2-3 Viltu" + " _" * 8, "1 Hér _ _ aa _ _ _ _ _"),
            "a.conllu:1: expected word number 1",
        ),
        ("a.conllu", "1\t\t_\t_\taa" + "\t_" * 5, "a.conllu:1: the word is missing"),
        ("a.conllu", conllu("1 Hér _ ADV _ _ _ _ _ _"), "a.conllu:1: no tag in XPOS"),
    ],
)
def test_a_fault_is_reported_with_file_and_line(read, name, content, message):
    with pytest.raises(InputError, match=message):
        read(content, name)


def test_a_missing_file_is_reported(tmp_path):
    with pytest.raises(InputError, match="nowhere"):
        read_user_corpus(tmp_path / "nowhere")


@pytest.mark.parametrize("lengths", [[1] * 5, [90, 1, 1, 1, 1], [3] * 200])
def test_even_a_small_corpus_is_cut_into_five_texts_or_more(tmp_path, lengths):
    (tmp_path / "a.txt").write_text("\n".join("vel\taa\n" * length for length in lengths))
    texts = read_user_corpus(tmp_path / "a.txt")
    assert len({text.name for text in texts}) == len(texts) >= 5
    assert [len(words) for text in texts for words in text.sentences] == lengths


def test_a_folder_is_read_in_order_without_hidden_files_and_readme(tmp_path):
    (tmp_path / "more").mkdir()
    files = {"more/b.txt": "illa aa", "a.txt": "vel aa", ".hidden": "?", "README.md": "My corpus"}
    for name, content in files.items():
        (tmp_path / name).write_text(content)
    texts = read_user_corpus(tmp_path)
    assert [text.name for text in texts] == ["user/a.txt/1", "user/more/b.txt/1"]
