"""Word's .docx: the body, then the footnotes and endnotes, with tracked changes accepted."""

from collections.abc import Iterator

from .inputfile import InputFile
from .interface import InputFormat
from .runs import read_runs
from .sentence import Item

_ZIP_START = b"PK\x03\x04"


def read_docx(file: InputFile) -> Iterator[Item]:
    from .docx_package import document_runs

    if not file.head.startswith(_ZIP_START):
        raise file.error(None, "not a Word file of the kind that ends in .docx")
    return read_runs(document_runs(file), file)


def _is_docx(file: InputFile) -> bool:
    if not file.head.startswith(_ZIP_START):
        return False
    if file.suffix in (".docx", ".docm", ".dotx") or b"word/" in file.head:
        return True
    # A large thumbnail may come before the text.
    is_office = any(name in file.head for name in (b"[Content_Types].xml", b"docProps/"))
    return is_office and not any(name in file.head for name in (b"xl/", b"ppt/"))


# It has no suffix, so that another kind of file by that name is read, or refused, as what it is.
FORMATS = (InputFormat("docx", read_docx, recognise=_is_docx),)
