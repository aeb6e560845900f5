"""The text that a browser shows of HTML, as runs. No tree is built, so any nesting will do."""

import re
import warnings
from html.parser import HTMLParser

from .html import BLOCK_TAGS, UNREAD_TAGS
from .runs import BLOCK_END, LINE_END, Run, line_runs

_PREFORMATTED = frozenset({"pre", "xmp", "listing"})
# These start or end the body or a block, and so end a title or an annotation that was left open.
_ENDED_BY = {"title": {"head", "body"}, "rt": {"ruby", "rb"}, "rp": {"ruby", "rb"}}
_PARTS_WORDS = frozenset({"img", "input", "embed", "object"})
_NOTE_MARK = re.compile(r"\s*[\[(]?\d*[*†]?[\])]?")
_UNFINISHED = re.compile(r"<[a-zA-Z!?]")


class HtmlText(HTMLParser):
    def __init__(self, source: str, is_preformatted: bool = False) -> None:
        super().__init__()
        self._source = source
        self._runs: list[Run] = []
        self._line_shift = 0
        self._preformatted = int(is_preformatted)
        # A raised link to a place in the page is a note's mark.
        self._is_raised = self._in_page_link = False
        # The element that is being passed over, how many of its kind are open, and its line.
        self._unread, self._depth, self._unread_line = "", 0, 0

    def take(self) -> list[Run]:
        runs, self._runs = self._runs, []
        return runs

    def add(self, run: Run) -> None:
        """Text that is not HTML, but may stand within its elements."""
        if not self._unread:
            self._runs.append(run)

    def feed_part(self, html: str, line: int) -> None:
        """A piece of HTML that stands by itself on this line of another document."""
        self._line_shift = line - self.getpos()[0]
        self.feed(html)
        if not self.cdata_elem:
            self._flush()

    def finish(self) -> None:
        if self._unread:
            self._warn(self._unread_line, f"<{self._unread}>")
        else:
            self._flush()

    def _flush(self) -> None:
        if _UNFINISHED.match(self.rawdata):
            self._warn(self._line, "a comment" if self.rawdata.startswith("<!--") else "a tag")
            self.rawdata = ""
        self.close()

    def _warn(self, line: int, what: str) -> None:
        message = f"{self._source}:{line}: {what} is never closed, so what follows is not read"
        warnings.warn(message, stacklevel=2)

    @property
    def _line(self) -> int:
        return self.getpos()[0] + self._line_shift

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self._unread and tag in _ENDED_BY.get(self._unread, ()):
            self._unread = ""
        if self._unread:
            self._depth += tag == self._unread and tag not in _ENDED_BY
        elif tag in UNREAD_TAGS:
            self._unread, self._depth, self._unread_line = tag, 1, self._line
        elif tag == "br":
            self._runs.append(LINE_END)
        elif tag in _PARTS_WORDS:
            self._runs.append(Run(" ", self._line))
        elif tag == "sup":
            self._is_raised = True
        elif tag == "a":
            self._in_page_link = "#" in (dict(attrs).get("href") or "")
        elif tag in BLOCK_TAGS:
            self._end_block()
            self._preformatted += tag in _PREFORMATTED

    def handle_startendtag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.handle_starttag(tag, attrs)
        if tag != "br":
            self.handle_endtag(tag)

    def handle_endtag(self, tag: str) -> None:
        if self._unread:
            self._depth -= tag == self._unread
            if not self._depth or tag in _ENDED_BY.get(self._unread, ()):
                self._unread = ""
        elif tag == "br":
            self._runs.append(LINE_END)
        elif tag == "sup":
            self._is_raised = False
        elif tag == "a":
            self._in_page_link = False
        elif tag in BLOCK_TAGS:
            self._end_block()
            self._preformatted = max(0, self._preformatted - (tag in _PREFORMATTED))

    def _end_block(self) -> None:
        self._runs.append(BLOCK_END)
        self._is_raised = self._in_page_link = False

    def handle_data(self, data: str) -> None:
        if self._is_raised and self._in_page_link and _NOTE_MARK.fullmatch(data):
            self.add(Run(" " * data[:1].isspace(), self._line))
        elif self._preformatted and not self._unread:
            self._runs += line_runs(data, self._line)
        else:
            self.add(Run(data, self._line))

    def unknown_decl(self, data: str) -> None:
        if data.startswith("CDATA["):
            self.handle_data(data.removeprefix("CDATA["))

    def parse_marked_section(self, i: int, report: bool = True) -> int:
        # Older Pythons fail on `<![` before an unknown word, which browsers take for a comment.
        if self.rawdata.startswith("<![CDATA[", i):
            return super().parse_marked_section(i, report)
        return self.parse_bogus_comment(i)
