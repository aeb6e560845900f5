"""TEI and other XML in, and TEI out. The work is done in the package `xml`."""

import re
from collections.abc import Iterator

from .html import SUFFIXES as HTML_SUFFIXES
from .inputfile import InputFile
from .interface import ALL_LAYERS, AnnotatedDoc, InputFormat, Option, Output, OutputFormat, Writer
from .sentence import Item
from .xml.elements import LEVELS, PASSED_OVER, TEI_ROOTS
from .xml.writer import TeiJoiner, write_tei

_NAME = r"[^\W\d][\w.:-]*"
_PROLOG = re.compile(r"(?:\s|<!--.*?-->|<\?.*?\?>)*+", re.DOTALL)
_START_TAG = re.compile(rf"""<({_NAME})((?:\s+{_NAME}\s*=\s*(?:"[^"<]*"|'[^'<]*'))*+)\s*/?>""")
# Tags on lines of their own, and then rows of columns, which would all be taken for words.
_VERTICAL = re.compile(r"(?:<[^\n]*>\n)+(?:[^\s<][^\t\n<]*(?:\t[^\t\n<]+)+\n(?:<g/>\n)?){2}")
_DOCTYPE = re.compile(rf"<!DOCTYPE\s+({_NAME})")


def looks_like_xml(file: InputFile) -> bool:
    """A tag at the start is not enough: text may begin with `<Jón> sagði` or `<b>Frétt</b>`."""
    text = file.long_start
    prolog = _PROLOG.match(text)
    rest = text[prolog.end() if prolog else 0 :]
    root = _DOCTYPE.match(rest) or _START_TAG.match(rest)
    if root and root[1].lower() == "html":
        return False
    if re.match(r"\s*<\?xml\s", text) or rest.startswith("<!DOCTYPE"):
        return True
    if not root:
        return False
    if root[1].rpartition(":")[2] in TEI_ROOTS:
        return True
    # A part of a page may have any tags.
    if file.suffix in HTML_SUFFIXES:
        return False
    if "xmlns" in root[2]:
        return True
    end_tag = re.search(rf"</{re.escape(root[1])}\s*>", rest)
    if end_tag:
        after = rest[end_tag.end() :].lstrip()
        return not after or after.startswith("<")
    # The root's end is out of sight, or missing.
    return re.search(rf"</{_NAME}\s*>", rest) is not None


def read_xml(file: InputFile) -> Iterator[Item]:
    from .xml.reader import read_document

    if not file.start.lstrip().startswith("<") and file.start.strip():
        # Decoding comes first, since it names a binary file's kind.
        next(file.text(), "")
        raise file.error(1, "this does not start as XML does; to read it as text, use --from text")
    if _VERTICAL.match(file.start):
        cause = (
            "this is the vertical format, which is not read; "
            "give its first column, without the lines of tags, as --from tokens"
        )
        raise file.error(None, cause)
    return read_document(file)


_OPTIONS = (
    Option(
        "--level",
        "The level of a Menota text to read. By default norm, and dipl for a word that has none.",
        "LEVEL",
        LEVELS[:3],
    ),
    Option(
        "--reading",
        "Where XML has both, read what the editor corrected, regularised or expanded (edited, the "
        "default) or what the source has (original).",
        "READING",
        tuple(PASSED_OVER),
    ),
)


def _write(annotated: AnnotatedDoc) -> Output:
    return list(map(write_tei, annotated.sentences))


_WRITER = Writer(
    "tei",
    _write,
    ".xml",
    stages={"icenlp_parser": False, "icenlp_agreement": False},
    joiner=TeiJoiner,
    keeps=("xml", "tei"),
)

FORMATS = (
    InputFormat("xml", read_xml, (".xml", ".tei"), looks_like_xml, options=_OPTIONS),
    InputFormat("tei", read_xml),
    OutputFormat.of(_WRITER, holds=ALL_LAYERS),
)
