"""HTML and XHTML, as whole pages or fragments."""

import re
from collections.abc import Iterator

from .inputfile import InputFile
from .interface import InputFormat
from .runs import Run, read_runs
from .sentence import Item


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


SUFFIXES = (".html", ".htm", ".xhtml")
BLOCK_TAGS = _names(
    """address article aside blockquote body button caption center dd details dialog dir div dl dt
    fieldset figcaption figure footer form frameset h1 h2 h3 h4 h5 h6 head header hgroup hr html
    legend li listing main menu nav ol optgroup option p pre search section select summary table
    tbody td textarea tfoot th thead tr ul xmp"""
)
# What they hold is not the page's text.
UNREAD_TAGS = _names(
    """annotation audio canvas datalist del iframe noembed noframes noscript rp rt script style svg
    template title video xml"""
)
_OTHER_TAGS = _names(
    """a abbr acronym area b base bdi bdo big br circle cite code col colgroup data dfn em embed
    font frame g i img input ins kbd label link map mark meta nobr object param path picture q rect
    ruby s samp small source span strike strong sub sup time track tt u use var wbr
    blink marquee math mfrac mi mn mo mrow msub msup mtext semantics meter output progress slot"""
)
_TAGS = BLOCK_TAGS | UNREAD_TAGS | _OTHER_TAGS

_COMMENT = re.compile(r"<!--.*?(-->|\Z)", re.DOTALL)
_PAGE_START = re.compile(r"\s*(<\?[^>]*>\s*)*<(!doctype\s+html|html)[\s>]", re.IGNORECASE)
_CODE = re.compile(r"(<(script|style|svg)\b).*?(</\2|\Z)", re.IGNORECASE | re.DOTALL)
_TAG = re.compile(r"<(/?)([a-z][^\s/<>]*)(?:\s[^<>]*)?/?>", re.IGNORECASE)
_CHARSET = re.compile(r"""<meta\s[^<>]*?charset\s*=\s*["']?\s*([\w.:-]+)""", re.IGNORECASE)


def read_html(file: InputFile) -> Iterator[Item]:
    return read_runs(_runs(file), file)


def _runs(file: InputFile) -> Iterator[Run]:
    from .html_text import HtmlText

    charset = _CHARSET.search(_COMMENT.sub("", file.long_start))
    # Without any tag, the lines are all the layout that there is.
    parser = HtmlText(file.source, is_preformatted="<" not in file.start)
    pieces: list[str] = []
    length = 0
    for piece in file.text(file.xml_encoding or (charset[1] if charset else None)):
        pieces.append(piece)
        length += len(piece)
        # The parser searches an unfinished tag or script again each time that it is fed.
        if length >= len(parser.rawdata):
            parser.feed("".join(pieces))
            pieces, length = [], 0
            yield from parser.take()
    parser.feed("".join(pieces))
    parser.finish()
    yield from parser.take()


def _is_html(file: InputFile) -> bool:
    if "<" not in file.start:
        return False
    start = _COMMENT.sub("", file.long_start).lstrip()[: len(file.start)]
    if _PAGE_START.match(start):
        return True
    start = _CODE.sub(r"\1></\2", start)
    tags = [(end, name.lower()) for end, name in _TAG.findall(start)]
    if not _TAG.match(start) or tags[0][1] not in _TAGS:
        return False
    # Word's tags have a colon, and a page's own have a hyphen.
    if not all(name in _TAGS or "-" in name or name.startswith("o:") for _, name in tags):
        return False
    # Corpora put these around their sentences.
    if all(name == "s" for _, name in tags):
        return False
    # One tag, or tags that are never closed, may be what a text is about.
    is_closed = any(end and ("", name) in tags for end, name in tags)
    return is_closed or len(re.findall(r"(?im)(?:^|[.?!>])\s*<(?:p|li|br)\b", start)) > 1


FORMATS = (InputFormat("html", read_html, SUFFIXES, _is_html),)
