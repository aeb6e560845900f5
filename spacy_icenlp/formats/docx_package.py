"""The parts of a .docx, found through its relationships. Nothing outside the zip is opened."""

import posixpath
import warnings
import zlib
from collections.abc import Iterator
from tempfile import SpooledTemporaryFile
from urllib.parse import unquote
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from ..common.errors import InputError
from ..common.textfile import decode_blocks
from . import limits
from .docx_text import WordText
from .inputfile import InputFile
from .runs import Run
from .xml.parsing import Event, Start, Text, parse

_NOTES = ("footnotes", "endnotes")
# By the kind of relationship. The user is told if they hold words.
_LEFT_OUT = {
    "header": "page headers",
    "footer": "page footers",
    "comments": "comments",
    "diagramData": "diagrams",
    "chart": "charts",
}
_EMBEDDED = "aFChunk"
_IN_MEMORY = 1 << 24
_BLOCK_SIZE = 1 << 16


def document_runs(file: InputFile) -> Iterator[Run]:
    # A zip's table of contents is at its end, and a pipe cannot go back.
    with SpooledTemporaryFile(_IN_MEMORY) as copy:
        for block in file.blocks():
            copy.write(block)
        size = file.stored_size
        try:
            with ZipFile(copy) as archive:
                yield from _Package(archive, size, file).runs()
        except InputError:
            raise
        except (BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError) as error:
            raise file.error(None, f"the Word file is damaged or cut short ({error})") from None


class _Package:
    def __init__(self, archive: ZipFile, size: int, file: InputFile) -> None:
        self._archive, self._file = archive, file
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in archive.filelist}
        # No more of a part is unpacked than the size that it states.
        limits.check_unpacked_size(
            sum(part.file_size for part in archive.filelist), size, file.source
        )

    def runs(self) -> Iterator[Run]:
        main = next(iter(self._related("").get("officeDocument", ())), "word/document.xml")
        if main not in self._parts or main.startswith(("xl/", "ppt/")):
            raise self._file.error(None, "not a Word document; save its text as plain text first")
        related = self._related(main)
        notes = [
            name
            for kind in _NOTES
            for name in related.get(kind) or {f"word/{kind}.xml"} & self._parts.keys()
        ]
        text = WordText()
        for name in dict.fromkeys([main, *notes]):
            yield from text.runs(self._events(name))
        left_out = [
            what
            for kind, what in _LEFT_OUT.items()
            if any(map(self._has_words, related.get(kind, ())))
        ]
        left_out += ["embedded documents"] * (_EMBEDDED in related)
        if left_out:
            message = f"{self._file.source}: its {' and '.join(left_out)} are not read"
            warnings.warn(message, stacklevel=2)

    def _related(self, name: str) -> dict[str, dict[str, None]]:
        """The names of the parts that a part refers to, by the kind of relationship."""
        folder, base = posixpath.split(name)
        table = posixpath.join(folder, "_rels", f"{base}.rels")
        related: dict[str, dict[str, None]] = {}
        for event in self._events(table) if table in self._parts else ():
            if isinstance(event, Start) and event.attributes.get("TargetMode") != "External":
                kind = event.attributes.get("Type", "").rpartition("/")[2]
                path = posixpath.join("/", folder, unquote(event.attributes.get("Target", "")))
                related.setdefault(kind, {})[posixpath.normpath(path).lstrip("/").lower()] = None
        return related

    def _has_words(self, name: str) -> bool:
        is_text = False
        for event in self._events(name) if name in self._parts else ():
            if is_text and isinstance(event, Text) and any(map(str.isalpha, event.text)):
                return True
            is_text = isinstance(event, Start) and event.name == "t"
        return False

    def _events(self, name: str) -> Iterator[Event]:
        if name not in self._parts:
            raise self._file.error(None, f"the Word file is damaged: it has no {name}")
        source = f"{self._file.source} ({name})"
        return parse(decode_blocks(self._blocks(self._parts[name]), source), source)

    def _blocks(self, part: ZipInfo) -> Iterator[bytes]:
        if part.flag_bits & 1 or part.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
            raise self._file.error(None, "the file is locked, or not packed as Word packs it")
        if part.header_offset < 0:
            raise BadZipFile("its start is missing")
        with self._archive.open(part) as stream:
            yield from iter(lambda: stream.read(_BLOCK_SIZE), b"")
