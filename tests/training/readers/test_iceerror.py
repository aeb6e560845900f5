import pytest

from spacy_icenlp import InputError
from spacy_icenlp.training.readers.iceerror import Revision, corpus_files, read_sentences

FILE = """<TEI xmlns="http://www.tei-c.org/ns/1.0"><text><p><s n="1"><w>Kettirnir</w>
<revision><original><w>malar</w></original><corrected><w>mala</w><w>hátt</w></corrected>
<errors><error xtype="agreement"/></errors></revision><hi><c>.</c></hi></s></p></text></TEI>"""


def test_both_sides_and_the_place_of_each_correction(tmp_path):
    (tmp_path / "a.xml").write_text(FILE, "utf-8")
    [sentence] = read_sentences(tmp_path / "a.xml")
    assert sentence.original == ["Kettirnir", "malar", "."]
    assert sentence.corrected == ["Kettirnir", "mala", "hátt", "."]
    assert sentence.revisions == [Revision(("agreement",), range(1, 2), range(1, 3))]


def test_every_fifth_file_is_for_testing_only(tmp_path):
    with pytest.raises(InputError, match="iceerror: this corpus is missing"):
        corpus_files(tmp_path)
    folder = tmp_path / "iceerror" / "essays"
    folder.mkdir(parents=True)
    for number in range(10):
        (folder / f"{number}.xml").touch()
    assert [path.stem for path in corpus_files(tmp_path, test=True)] == ["4", "9"]
    assert "".join(path.stem for path in corpus_files(tmp_path, "essays")) == "01235678"
