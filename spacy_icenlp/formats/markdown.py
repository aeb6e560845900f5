"""Markdown: CommonMark with tables, footnotes and front matter. Blocks of code are left out."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterator
from functools import cache
from typing import TYPE_CHECKING

from ..common.spelling import repair_unicode
from . import limits
from .inputfile import InputFile
from .interface import InputFormat
from .runs import BLOCK_END, LINE_END, Run, line_runs, read_runs

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.rules_block import StateBlock
    from markdown_it.token import Token

    from .html_text import HtmlText

_SUFFIXES = (".md", ".markdown")
_SETTING = r"(?:[\w\"'. -]{1,40}[:=]|\[).*\n"
_FRONT_MATTER = re.compile(
    rf"\s*(---|\+\+\+)[ \t]*\n(?:#.*\n|\n)*+{_SETTING}(?>{_SETTING}|[-#\] \t].*\n|\n)*?"
    r"(?:\1|\.\.\.)[ \t]*(?:\n|\Z)"
)
# Plain text may have any one of these.
_SIGNS = (
    r"(?m)^#{1,6} +\S",
    r"\[[^\[\]\n]+\]\([^\s()]*[./#][^\s()]*( \"[^\"\n]*\")?\)",
    r"(?m)^```[\w+-]*$",
    r"(?m)^\|? *:?-{3,}:? *\| *:?-{3,}",
    r"(?<![\w*])\*\*\w[^*\n]*(?<! )\*\*(?!\*)",
    r"\A" + _FRONT_MATTER.pattern,
)
_CELL_END = re.compile(r"(?<!\\)\|")
_TASK_BOX = re.compile(r"\A\[[ xX]\] ")
_NUMBERED = re.compile(r"(\d+)\.[ \t]+(\w*)")
_SIGN_OF_CODE = re.compile(r"[=_{}<>$#\\|]|\w\(")
_SENTENCE_END = re.compile(r"[.?!…][“”\"»]?\s*\Z")


@cache
def _parser(of_blocks: bool) -> MarkdownIt:
    from markdown_it import MarkdownIt
    from mdit_py_plugins.footnote import footnote_plugin

    parser = MarkdownIt("commonmark").enable(["table", "strikethrough"])
    if of_blocks:
        # It drops blocks beyond its own limit, so ours must be met first. Within a block the same
        # setting loses nothing, and a high one is slow.
        parser.options["maxNesting"] = limits.MAX_DEPTH + 4
        parser.disable("inline")
        parser.block.ruler.at("list", _list, {"alt": ["paragraph", "reference", "blockquote"]})
    return parser.use(footnote_plugin, inline=False, move_to_end=False, always_match_refs=True)


def _list(state: StateBlock, line: int, end: int, silent: bool) -> bool:
    """Markdown's rule for lists, which would take the number off `17. júní` and off a year."""
    from markdown_it.rules_block import list_block

    from ..tokenizer.ordinals import is_counted

    start = state.bMarks[line] + state.tShift[line]
    if numbered := _NUMBERED.match(state.src, start, state.eMarks[line]):
        number, word = numbered.groups()
        is_next_item = state.listIndent >= 0 and state.sCount[line] < state.blkIndent
        is_ordinal = word.islower() and (number != "1" or is_counted(word))
        if not is_next_item and (is_ordinal or len(number) == 4):
            return False
    return list_block(state, line, end, silent)


def _runs(file: InputFile) -> Iterator[Run]:
    from .html_text import HtmlText

    html = HtmlText(file.source)
    text = _read_body(file)
    definitions: dict[str, object] = {}
    try:
        tokens = _parser(of_blocks=True).parse(text, definitions)
    except RecursionError:
        raise limits.too_deep(file.source, None) from None
    _warn_of_extra_cells(tokens, text, file.source)
    line, number = 1, ""
    for token in tokens:
        line = token.map[0] + 1 if token.map else line
        if token.level > limits.MAX_DEPTH:
            raise limits.too_deep(file.source, line)
        if token.type == "list_item_open":
            number = f"{token.info}. " if token.markup == "." else ""
        elif token.type == "inline":
            if number and _is_month(token.content):
                html.add(Run(number, line))
            number = ""
            (inline,) = _parser(of_blocks=False).parseInline(token.content, definitions)
            _add_inline(inline, line, html)
        elif token.type == "html_block":
            html.feed_part(token.content, line)
        elif token.type == "code_block" and _is_prose(token.content):
            for run in line_runs(token.content, line):
                html.add(run)
        html.add(BLOCK_END)
        yield from html.take()
    html.finish()


def _read_body(file: InputFile) -> str:
    """With empty lines in place of the front matter."""
    pieces, length = [], 0
    for piece in file.text():
        pieces.append(piece)
        length += len(piece)
        if length > limits.MAX_MARKDOWN_LENGTH:
            limit = f"the limit of {limits.MAX_MARKDOWN_LENGTH:,} characters for Markdown"
            raise file.error(None, f"longer than {limit}; split it, or use --from text")
    # A no-break space after a mark is meant as a space.
    text = repair_unicode("".join(pieces))
    if front := _FRONT_MATTER.match(text):
        text = "\n" * front[0].count("\n") + text[front.end() :]
    return text


def _warn_of_extra_cells(tokens: list[Token], text: str, source: str) -> None:
    """The parser drops them."""
    lines = text.split("\n")
    for first, end in (token.map for token in tokens if token.type == "table_open" and token.map):
        widths = [len(_CELL_END.findall(row.strip("> \t|"))) for row in lines[first + 1 : end]]
        for line, width in enumerate(widths, first + 2):
            if width > widths[0]:
                message = f"{source}:{line}: cells beyond the table's last column are not read"
                warnings.warn(message, stacklevel=2)


def _add_inline(inline: Token, line: int, html: HtmlText) -> None:
    for index, token in enumerate(inline.children or ()):
        if token.type in ("text", "code_inline"):
            html.add(Run(token.content if index else _TASK_BOX.sub("", token.content), line))
        elif token.type == "image":
            html.add(Run(" ", line))
        elif token.type == "html_inline":
            html.feed_part(token.content, line)
            line += token.content.count("\n")
        elif token.type in ("softbreak", "hardbreak"):
            html.add(LINE_END if token.type == "hardbreak" else Run("\n", line))
            line += 1


def _is_month(text: str) -> bool:
    """Whether an item of a list starts with one, so that its number is the day."""
    from ..tokenizer.wordlists import cue_words

    return re.split(r"\W", text, maxsplit=1)[0] in cue_words("months")


def _is_prose(text: str) -> bool:
    """To Markdown an indented paragraph is code, but seldom to the one who wrote it."""
    return not _SIGN_OF_CODE.search(text) and bool(_SENTENCE_END.search(text[-80:]))


def _is_markdown(file: InputFile) -> bool:
    # It may begin with HTML.
    if file.suffix in _SUFFIXES and file.start.lstrip().startswith("<"):
        return True
    if file.suffix == ".txt" or not re.search(r"[#*|`]|\]\(", file.start):
        return False
    return sum(bool(re.search(sign, file.start)) for sign in _SIGNS) > 1


FORMATS = (
    InputFormat(
        "markdown",
        lambda file: read_runs(_runs(file), file),
        _SUFFIXES,
        _is_markdown,
    ),
)
