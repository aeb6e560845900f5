"""Writing XML that is always well formed, and the pieces that a kept document travels in."""

import re
from collections.abc import Mapping
from typing import NamedTuple

# XML 1.0 has no way to write these, not even as references.
_FORBIDDEN = "\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff"
_IN_TEXT = re.compile(f"[&<>\r{_FORBIDDEN}]")
_IN_ATTRIBUTE = re.compile(f'[&<>"\t\n\r{_FORBIDDEN}]')
_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"} | {
    char: f"&#{ord(char)};" for char in "\t\n\r"
}

# Our attributes take it where the document has its own of the same name.
OUR_PREFIX = "icenlp"
OUR_NAMESPACE = {f"xmlns:{OUR_PREFIX}": "urn:spacy-icenlp:1"}


class TokenTag(NamedTuple):
    """A token's start tag, which waits for the annotation of these words of its sentence."""

    # None for an element that we add, whose name the tag of its word decides.
    tag: str | None
    attributes: Mapping[str, str]
    words: range
    # The prefix of TEI's elements in this document, with its colon.
    prefix: str = ""
    # Whether this is the end tag of an element that we add.
    is_end: bool = False


class Kept(NamedTuple):
    """A stretch of a kept document: a sentence with the markup before it, or only markup."""

    parts: list[str | TokenTag]
    # The end tags of the elements that are open after it.
    closing: str


class Doctype(NamedTuple):
    markup: str


def escape(text: str) -> str:
    return _IN_TEXT.sub(_escaped, text)


def start_tag(tag: str, attributes: Mapping[str, str], is_empty: bool = False) -> str:
    written = (f' {key}="{_IN_ATTRIBUTE.sub(_escaped, text)}"' for key, text in attributes.items())
    return f"<{tag}{''.join(written)}{'/' * is_empty}>"


def _escaped(match: re.Match[str]) -> str:
    return _ESCAPES.get(match[0], "\ufffd")
