"""Any input format, recognised by the file's name or its first lines."""

import re
import warnings
from collections.abc import Iterable, Iterator
from itertools import chain

from ..tagset import read_tag
from . import limits
from .inputfile import InputFile
from .interface import InputFormat
from .registry import INPUT_FORMATS
from .sentence import Item, Markup, Sentence

_HTML_END_TAG = re.compile(r"</(?:p|div|span|a|b|i|em|strong|li|td|h[1-6]|body)>")


def recognise(file: InputFile) -> InputFormat:
    """Plain text is never taken to be split already."""
    named = [form for form in INPUT_FORMATS.values() if file.suffix in form.suffixes]
    found = chain(
        (form for form in named if form.recognise(file)),
        (form for form in named if form.trusts_suffix),
        (form for form in INPUT_FORMATS.values() if form.recognise(file)),
        named,
    )
    return next(found, INPUT_FORMATS["text"])


def read_items(file: InputFile, form: InputFormat) -> Iterator[Item]:
    """What the format's reader gives, checked, and with each item's document named."""
    previous = None
    for item in form.read(file):
        if isinstance(item, Markup):
            yield item
            continue
        if isinstance(item, Sentence):
            limits.check_sentence(item.words, file.source, item.origin.line)
        elif not item.text.strip():
            continue
        document = item.origin.document or file.name
        item.origin = item.origin._replace(document=document, opens_document=document != previous)
        previous = document
        yield item


def warn_of_html(items: Iterable[Item], source: str) -> Iterator[Item]:
    """The same items. One warning says if their text holds HTML, as a feed or a cell may."""
    items = iter(items)
    for item in items:
        yield item
        if isinstance(item, Markup) or (isinstance(item, Sentence) and "<" not in item.words):
            continue
        if tag := _HTML_END_TAG.search(item.text):
            message = f"{source}: its text holds HTML, such as {tag[0]}, which is tagged as words"
            warnings.warn(message, stacklevel=2)
            break
    yield from items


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
