import gzip
import io
import sys
import unicodedata
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from spacy_icenlp.common import textfile
from spacy_icenlp.common.errors import InputError
from spacy_icenlp.common.textfile import read_source, read_text, stream_lines

TEXT = "Þórður sá æðarfugl á sjónum.\nÉg ýtti bátnum út í öldurnar.\n"


@pytest.fixture
def save(tmp_path):
    def save(data):
        path = tmp_path / "file.txt"
        path.write_bytes(data)
        return path

    return save


def zipped(member):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        archive.writestr(member, TEXT)
    return buffer.getvalue()


@pytest.mark.parametrize("block_size", [1, 7, 1 << 16])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "latin-1"]
)
def test_every_way_of_saving_gives_the_same_text(save, monkeypatch, encoding, line_end, block_size):
    monkeypatch.setattr(textfile, "_BLOCK_SIZE", block_size)
    path = save(TEXT.replace("\n", line_end).encode(encoding))
    assert read_text(path) == TEXT
    assert list(stream_lines(path)) == TEXT.splitlines()


def test_windows_quotes_that_happen_to_be_utf8(save):
    text = "Hún æpti „ÞAÐ“ og benti á\u00a0„húsið“ – aftur…"
    assert read_text(save(text.encode("cp1252"))) == text


def test_the_encoding_may_show_late(save):
    text = "a\n" * 100_000 + TEXT
    assert read_text(save(text.encode("cp1252"))) == text
    assert read_text(save(text.encode())) == text


@pytest.mark.parametrize(
    ("data", "line"),
    [
        (TEXT.encode() + "Já.".encode("cp1252"), 3),
        ("Já.\n".encode("cp1252") + TEXT.encode(), 1),
        (TEXT.encode() * 5000 + "Já.".encode("cp1252"), 10_001),
        (TEXT.encode("cp1252") * 5000 + TEXT.encode(), 10_001),
        (TEXT.encode() + "þ".encode()[:1], 3),
        ("Привет, мир\n".encode() + b"\xe9 ", 2),
    ],
    ids=range(6),
)
def test_mixed_encodings_are_refused_with_the_line(save, monkeypatch, data, line):
    monkeypatch.setattr(textfile, "_BLOCK_SIZE", len(TEXT) * 1000)
    with pytest.raises(InputError, match="mixes encodings") as caught:
        read_text(save(data))
    assert caught.value.line == line


@pytest.mark.parametrize("encoding", ["mac-iceland", "cp861", "cp850"])
def test_other_code_pages_must_be_named(save, encoding):
    path = save(TEXT.encode(encoding))
    with pytest.raises(InputError, match="give the file's encoding"):
        read_text(path)
    assert read_text(path, encoding) == TEXT


@pytest.mark.parametrize(
    ("saved", "given", "cause"),
    [
        ("cp1252", "utf-8", ":1: byte 0xDE is not utf-8"),
        ("utf-16", "latin-1", "is utf-16-le, not iso8859-1"),
        ("utf-8", "utf-16", "is not utf-16"),
        ("utf-8", "klingon", "not a known encoding"),
        ("utf-8", "hex", "not a known encoding"),
    ],
)
def test_a_wrong_encoding_is_named(save, saved, given, cause):
    with pytest.raises(InputError, match=cause):
        read_text(save(TEXT.encode(saved)), given)


@pytest.mark.parametrize(("saved", "given"), [("utf-16-be", "UTF-16"), ("utf-8-sig", "utf8")])
def test_a_given_encoding_need_not_spell_out_the_mark(save, saved, given):
    assert read_text(save(TEXT.encode(saved)), given) == TEXT


def test_a_given_code_page_overrides_utf8_with_a_warning(save):
    with pytest.warns(UnicodeWarning, match="looks like utf-8"):
        assert read_text(save("já".encode()), "latin-1") == "jÃ¡"


@pytest.mark.parametrize(
    ("data", "kind"),
    [
        (b"%PDF-1.7\n", "PDF"),
        (zipped("word/document.xml"), "Word"),
        (zipped("xl/workbook.xml"), "Excel"),
        (zipped("saga.txt"), "zip"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "Word"),
        (b"{\\rtf1\\ansi Hall\\'f3}", "RTF"),
        (gzip.compress(TEXT.encode()), "gzip"),
        (b"\x89PNG\r\n\x1a\n", "image"),
        (bytes(range(256)), "binary"),
        (bytes(100), "binary"),
        (TEXT.encode() + b"\0", ":3: a zero byte"),
    ],
    ids=range(11),
)
def test_binary_files_are_named_by_kind(save, data, kind):
    with pytest.raises(InputError, match=kind):
        read_text(save(data))


def test_missing_files_and_folders_are_named(tmp_path):
    with pytest.raises(InputError, match="nothing.txt: No such file"):
        read_text(tmp_path / "nothing.txt")
    with pytest.raises(InputError, match=tmp_path.name):
        read_text(tmp_path)


def test_sources_and_lines_are_repaired(save):
    path = save(unicodedata.normalize("NFD", "sjó\u00admaður\u00a0á sjó").encode())
    assert read_source(path) == (str(path), "sjómaður á sjó")
    assert list(stream_lines(path)) == ["sjómaður á sjó"]


def test_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(TEXT.encode("utf-16"))))
    assert list(stream_lines(None)) == TEXT.splitlines()


def test_an_endless_line_is_refused(save, monkeypatch):
    monkeypatch.setattr(textfile, "MAX_LINE_LENGTH", 100)
    with pytest.raises(InputError, match=":2: the line is longer"):
        list(stream_lines(save(b"a\n" + b"b" * 101)))


@settings(derandomize=True, deadline=None)
@given(data=st.binary(max_size=40))
def test_any_bytes_give_text_or_an_input_error(tmp_path_factory, data):
    path = tmp_path_factory.getbasetemp() / "bytes"
    path.write_bytes(data)
    try:
        text = read_text(path)
    except InputError as error:
        assert error.source == str(path)
    else:
        assert not {"\r", "\0"} & set(text)
