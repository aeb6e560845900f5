"""Any input format, recognised by the file's name or its first lines."""

import re
import warnings
from collections.abc import Callable, Iterable, Iterator
from enum import StrEnum
from itertools import chain
from pathlib import PurePath

from ..common.brackets import LABEL
from ..common.spelling import repair_unicode
from ..common.textfile import split_lines
from ..tagset import read_tag
from . import icenlp, limits
from .conllu import read_conllu
from .jsonl import read_jsonl
from .sentence import Origin, Passage, Sentence
from .text import Segmenter, read_passages

Item = Passage | Sentence


class InputFormat(StrEnum):
    TEXT = "text"
    SENTENCES = "sentences"
    TOKENS = "tokens"
    TAGGED = "tagged"
    BRACKETS = "brackets"
    CONLLU = "conllu"
    JSONL = "jsonl"


_BY_SUFFIX = {
    ".conllu": InputFormat.CONLLU,
    ".jsonl": InputFormat.JSONL,
    ".ndjson": InputFormat.JSONL,
    ".json": InputFormat.JSONL,
}
_BY_START = {
    re.compile(r'\s*\{\s*"'): InputFormat.JSONL,
    re.compile(r"\s*(#.*\n\s*)*1(-\d+)?(\t.*?){9}"): InputFormat.CONLLU,
    re.compile(r"\s*# *(newdoc|sent_id|global\.columns)\b"): InputFormat.CONLLU,
    # A few tagged marks, some opening brackets, a word and a tag.
    re.compile(rf"\s*(\S+ \S+\s+){{0,9}}((\[|\{{\*){LABEL} +)+[^\s\]]+ [a-z][a-zþö\d-]* .*\]"): (
        InputFormat.BRACKETS
    ),
}
_LINE_READERS: dict[InputFormat, Callable[[Iterable[str], str], Iterator[Item]]] = {
    InputFormat.SENTENCES: icenlp.read_sentence_lines,
    InputFormat.TOKENS: icenlp.read_token_lines,
    InputFormat.TAGGED: icenlp.read_tagged,
    InputFormat.BRACKETS: icenlp.read_bracketed,
    InputFormat.CONLLU: read_conllu,
}
_HEAD_LENGTH = 4000
_TAGS_THAT_SHOW_FORMAT = 50


def recognise(pieces: Iterable[str], source: str) -> tuple[InputFormat, Iterator[str]]:
    """A text's format, and its pieces again. Plain text is never taken to be split already."""
    pieces = iter(pieces)
    text = ""
    for piece in pieces:
        text += piece
        if len(text) > _HEAD_LENGTH:
            break
    head = repair_unicode(text[:_HEAD_LENGTH])
    found = _BY_SUFFIX.get(PurePath(source).suffix.lower())
    found = found or next((form for start, form in _BY_START.items() if start.match(head)), None)
    found = found or (InputFormat.TAGGED if _is_tagged(head) else InputFormat.TEXT)
    return found, chain([text] if text else [], pieces)


def read_items(
    pieces: Iterable[str], form: InputFormat, source: str, name: str, segment: Segmenter
) -> Iterator[Item]:
    """The sentences and passages of a decoded file. Errors call it `source`, and output `name`."""
    items: Iterable[Item]
    if form == InputFormat.TEXT:
        items = read_passages(pieces, source, segment, Origin(offset=0))
    elif form == InputFormat.JSONL:
        items = read_jsonl(split_lines(pieces, source), source, segment, name)
    else:
        items = _LINE_READERS[form](split_lines(pieces, source), source)
    previous = None
    for item in items:
        if isinstance(item, Sentence):
            limits.check_sentence(item.words, source, item.origin.line)
        elif not item.text.strip():
            continue
        document = item.origin.document or name
        item.origin = item.origin._replace(document=document, opens_document=document != previous)
        previous = document
        yield item


def warn_of_unknown_tags(items: Iterable[Item], source: str) -> Iterator[Item]:
    """The same items. One warning says if tags that are to be kept belong to neither tagset."""
    count, first = 0, ""
    for item in items:
        if isinstance(item, Sentence):
            unknown = [index for index, tag in enumerate(item.tags) if tag and not read_tag(tag)]
            if unknown and not count:
                first = f"{item.word_lines()[unknown[0]]}: `{item.tags[unknown[0]]}`"
            count += len(unknown)
        yield item
    if count:
        message = f"{source}:{first} is not an IFD or MIM-GOLD 2.0 tag"
        warnings.warn(
            message + (f", nor are {count - 1:,} more" if count > 1 else ""), stacklevel=2
        )


def _is_tagged(head: str) -> bool:
    lines = head.split("\n")
    rows = [fields for line in lines if (fields := icenlp.split_fields(line))]
    if icenlp.has_a_token_a_line(lines):
        tags = [row[1] if len(row) > 1 else "" for row in rows]
    else:
        tags = [tag for row in rows for tag in row[1::2]]
    del tags[_TAGS_THAT_SHOW_FORMAT:]
    known = [tag for tag in tags if read_tag(tag)]
    # Marks and letters are tags too, but only a longer tag is hardly ever a word.
    return len(known) >= 0.7 * len(tags) and any(len(tag) > 3 and tag[0].isalpha() for tag in known)
