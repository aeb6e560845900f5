"""The one place where users' files are decoded."""

import codecs
import re
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from itertools import chain
from pathlib import Path
from typing import NamedTuple

from .errors import InputError
from .spelling import repair_unicode

MAX_LINE_LENGTH = 100_000_000

_BLOCK_SIZE = 1 << 16
_STDIN_NAME = "<stdin>"

# UTF-32's marks first: one of them starts with UTF-16's.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}

_SAVE = "; save it as plain text first"
_UNPACK = "; unpack it first"
_BINARY_KINDS = {
    rb"%PDF-": "a PDF file; get its text out with `pdftotext FILE.pdf`, or by OCR if it is a scan",
    rb"\{\\rtf": "an RTF file" + _SAVE,
    rb"PK\x03\x04.*word/": "a Word file" + _SAVE,
    rb"PK\x03\x04.*xl/": "an Excel file" + _SAVE,
    rb"PK\x03\x04.*opendocument": "an OpenDocument file" + _SAVE,
    rb"PK\x03\x04.*epub": "an EPUB book" + _SAVE,
    rb"PK\x03\x04": "a zip archive or an Office file; unpack it or save it as plain text first",
    rb"\xd0\xcf\x11\xe0": "an old or locked Word or other Office file" + _SAVE,
    rb"\x1f\x8b": "a gzip file" + _UNPACK,
    rb"BZh\d1AY&SY": "a bzip2 file" + _UNPACK,
    rb"\xfd7zXZ": "an xz file" + _UNPACK,
    rb"\x28\xb5\x2f\xfd": "a Zstandard file" + _UNPACK,
    rb"7z\xbc\xaf": "a 7-Zip archive" + _UNPACK,
    rb"x\x9c": "compressed binary data, such as a DocBin, and not text",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*": "an image, and not text",
}
_CONTROL_BYTES = re.compile(rb"[\x00-\x08\x0e-\x19]")

# Latin letters, accents, quotes and emoji in UTF-8. In Windows-1252 these would read `Ã¡`, `â€ž`.
_SURELY_UTF8 = re.compile(rb"[\xc2-\xc5\xc7\xcc][\x80-\xbf]|\xe2\x80[\x80-\xbf]|\xf0\x9f")
# Where Mac and DOS code pages have Icelandic letters, Windows-1252 has signs that no word holds.
_OTHER_CODE_PAGE = re.compile(rb"[a-z][\x87\x88\xa1\xa2]|[\x87\xa2][a-z]")


class Source(NamedTuple):
    """A file's text, with the name that errors should give it."""

    name: str
    text: str


def read_text(path: str | Path, encoding: str | None = None) -> str:
    """A file's text, with `\\n` line ends and no byte-order mark."""
    return "".join(stream_text(path, encoding))


def read_source(path: str | Path, encoding: str | None = None) -> Source:
    """A lexicon, rule or training file, with its Unicode repaired."""
    return Source(str(path), repair_unicode(read_text(path, encoding)))


def source_name(path: str | Path | None) -> str:
    """What errors call a file. None is standard input."""
    return _STDIN_NAME if path is None else str(path)


def stream_lines(path: str | Path | None, encoding: str | None = None) -> Iterator[str]:
    """A file's lines, one at a time, with their Unicode repaired and without their ends."""
    return split_lines(stream_text(path, encoding), source_name(path))


def split_lines(texts: Iterable[str], source: str) -> Iterator[str]:
    """What `stream_lines` gives, from the pieces that `stream_text` gave."""
    pieces: list[str] = []
    length, number = 0, 1
    for text in texts:
        *lines, rest = text.split("\n")
        if lines:
            lines[0] = "".join([*pieces, lines[0]])
            pieces, length, number = [], 0, number + len(lines)
            yield from map(repair_unicode, lines)
        pieces.append(rest)
        length += len(rest)
        if length > MAX_LINE_LENGTH:
            cause = f"the line is longer than the limit of {MAX_LINE_LENGTH:,} characters"
            raise InputError(source, number, cause)
    if length:
        yield repair_unicode("".join(pieces))


def stream_text(path: str | Path | None, encoding: str | None = None) -> Iterator[str]:
    """What `read_text` gives, in pieces of bounded size. A path of None is standard input."""
    return decode_blocks(read_blocks(path), source_name(path), encoding)


def decode_blocks(
    blocks: Iterable[bytes], name: str, encoding: str | None = None, declared: str | None = None
) -> Iterator[str]:
    """A mark or the user's `encoding` counts for more than one that the file has `declared`."""
    blocks = _keep_characters_whole(blocks)
    head = b""
    for block in blocks:
        head += block
        if len(head) >= 8 or b"\n" in head:
            break
    decoder = _Decoder(name, head, encoding, declared)
    for block in chain([head], blocks):
        if text := decoder.decode(block):
            yield text
    if text := decoder.decode(b"", final=True):
        yield text


def preview(head: bytes, encoding: str | None = None) -> str:
    """The start of a file, decoded well enough to show its format. It never fails."""
    is_utf8 = _is_utf8(head.rstrip(bytes(range(0x80, 0x100)))) or _is_partly_utf8(head)
    encoding = _marked_encoding(head) or encoding or ("utf-8" if is_utf8 else "cp1252")
    text = head.decode(encoding, "replace").lstrip("\ufeff")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def check_encoding(encoding: str) -> str:
    """Python's own name for a text encoding. Raises LookupError if there is none."""
    try:
        "a".encode(encoding)
    except (LookupError, ValueError):
        hint = "try utf-8, utf-16, cp1252, latin-1, mac-iceland or cp861"
        raise LookupError(f"{encoding!r} is not a known encoding; {hint}") from None
    return codecs.lookup(encoding).name


def read_blocks(path: str | Path | None) -> Iterator[bytes]:
    """A file's bytes. A path of None is standard input."""
    if path is None and sys.stdin is None:
        raise InputError(_STDIN_NAME, None, "standard input is closed")
    try:
        with nullcontext(sys.stdin.buffer) if path is None else Path(path).open("rb") as file:
            # `read1` does not wait for a full block, so that a pipe is answered as it comes.
            yield from iter(lambda: file.read1(_BLOCK_SIZE), b"")  # type: ignore[union-attr]
    except OSError as error:
        raise InputError(source_name(path), None, error.strerror or "cannot be read") from None


def _keep_characters_whole(blocks: Iterable[bytes]) -> Iterator[bytes]:
    """Move what may be the start of a UTF-8 character to the next block."""
    held = b""
    for block in blocks:
        block = held + block
        start = re.search(rb"[\xc2-\xf4][\x80-\xbf]{0,2}\Z", block[-3:])
        held = start[0] if start else b""
        yield block[: len(block) - len(held)]
    yield held


def _marked_encoding(head: bytes) -> str | None:
    """The encoding that a byte-order mark shows, or else the zero bytes of Latin letters."""
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if head.startswith(mark):
            return encoding
    even, odd = head[0::2], head[1::2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        is_latin = high.count(0) * 2 > len(high)
        if is_latin and len(_CONTROL_BYTES.findall(low)) * 10 <= len(low):
            return encoding
    return None


def _is_partly_utf8(block: bytes) -> bool:
    if _SURELY_UTF8.search(block):
        return True
    text = block.decode("utf-8", "replace")
    bad = text.count("\ufffd")
    good = len(text) - len(text.encode("ascii", "ignore")) - bad
    return good > 3 * (bad + 1)


def _is_utf8(block: bytes) -> bool:
    try:
        block.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return True


class _Decoder:
    """Decodes one file. Without a mark or an order, its first non-ASCII bytes decide."""

    def __init__(self, name: str, head: bytes, given: str | None, declared: str | None) -> None:
        self._name = name
        self._line = 1
        self._is_at_start = True
        self._after_return = False
        self._is_given = given is not None
        self._has_warned = False
        for signature, kind in _BINARY_KINDS.items():
            if re.match(signature, head, re.DOTALL):
                raise InputError(name, None, f"this is {kind}")
        marked = _marked_encoding(head)
        is_wide = marked not in (None, "utf-8")
        if not is_wide and len(_CONTROL_BYTES.findall(head)) > max(2, len(head) // 20):
            raise InputError(name, None, "this is a binary file, and not text")
        if declared and not marked and not given:
            given = self._trust(declared, head)
            self._is_given = given is not None
        self._use(marked if given is None else self._reconcile(given, marked))

    def _trust(self, declared: str, head: bytes) -> str | None:
        """Editors change a file's encoding and leave its declaration, so bytes come first."""
        name = declared.lower().removeprefix("x-").replace("icelandic", "iceland")
        try:
            name = check_encoding(name)
        except LookupError:
            cause = f"the file declares an unknown encoding, {declared}; give the right one"
            raise InputError(self._name, None, cause) from None
        is_recognised = name.startswith("utf") or name in ("ascii", "iso8859-1", "cp1252")
        return None if is_recognised or (_SURELY_UTF8.search(head) and _is_utf8(head)) else name

    def _reconcile(self, given: str, marked: str | None) -> str:
        try:
            given = check_encoding(given).removesuffix("-sig")
        except LookupError as error:
            raise InputError(self._name, None, str(error)) from None
        if marked is not None and marked.startswith(given):
            return marked
        if marked is not None or given in ("utf-16", "utf-32"):
            cause = f"the file is {f'{marked}, ' if marked else ''}not {given}"
            raise InputError(self._name, None, f"{cause}; leave the encoding out")
        return given

    def _use(self, encoding: str | None) -> None:
        self._encoding = encoding
        self._decoder = codecs.getincrementaldecoder(encoding or "ascii")()

    def decode(self, block: bytes, final: bool = False) -> str:
        if self._encoding is None and not block.isascii():
            self._use("utf-8" if _is_utf8(block) or _is_partly_utf8(block) else "cp1252")
        if self._encoding is not None and not self._encoding.startswith("utf"):
            self._check_code_page(block)
        try:
            text = self._decoder.decode(block, final)
        except UnicodeDecodeError as error:
            cause = f"byte 0x{error.object[error.start]:02X} is not {self._encoding}"
            if self._is_given:
                cause += "; give another encoding, or none"
            elif self._encoding == "cp1252":
                cause += " or utf-8; give the file's encoding, such as mac-iceland or cp861"
            else:
                cause += " like the rest of the file, which is damaged or mixes encodings"
            raise self._fault(error.object[: error.start], cause) from None
        text = self._unify_line_ends(text)
        if "\0" in text:
            line = self._line + text.count("\n", 0, text.index("\0"))
            raise InputError(self._name, line, "a zero byte: this is binary data, and not text")
        self._line += text.count("\n")
        return text

    def _check_code_page(self, block: bytes) -> None:
        """A code page decodes nearly anything, so look for signs that it is the wrong one."""
        utf8 = _SURELY_UTF8.search(block)
        if self._is_given:
            if utf8 and not self._has_warned and _is_utf8(block):
                self._has_warned = True
                message = f"{self._name}: read as {self._encoding}, but it looks like utf-8"
                warnings.warn(message, UnicodeWarning, stacklevel=2)
        elif utf8:
            cause = "utf-8 starts here, after lines in cp1252: the file mixes encodings"
            raise self._fault(block[: utf8.start()], cause)
        elif sign := _OTHER_CODE_PAGE.search(block):
            cause = "not utf-8 or cp1252; give the file's encoding, such as mac-iceland or cp861"
            raise self._fault(block[: sign.start()], cause)

    def _fault(self, before: bytes, cause: str) -> InputError:
        text = self._unify_line_ends(before.decode(self._encoding or "ascii", "replace"))
        return InputError(self._name, self._line + text.count("\n"), cause)

    def _unify_line_ends(self, text: str) -> str:
        if not text:
            return text
        if self._is_at_start:
            text = text.lstrip("\ufeff")
        elif self._after_return:
            text = text.removeprefix("\n")
        self._is_at_start, self._after_return = False, text.endswith("\r")
        return text.replace("\r\n", "\n").replace("\r", "\n")
