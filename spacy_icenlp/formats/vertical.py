"""The vertical format of Corpus Workbench, Korp and Sketch Engine: a token a line, within tags."""

import json
import re
import unicodedata
from collections.abc import Iterator
from functools import partial
from html import escape
from typing import Any

from .interface import ALL_LAYERS, Joiner, Option, Options, OutputFormat, Writer, write_each_in_bits
from .sentence import NUMBER, Origin, Sentence, on_one_line
from .trees import tree_columns, word_numbers

_CONTROLS = re.compile("[\0-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
_LETTERS = str.maketrans({"þ": "th", "ð": "d", "æ": "ae"})


def write_vertical(sentence: Sentence, glue: bool = False) -> Iterator[str]:
    norms = [norm or word for norm, word in zip(sentence.norms, sentence.words, strict=True)]
    columns = [sentence.words, sentence.tags, sentence.lemmas, norms, sentence.pos, sentence.feats]
    if sentence.tree is not None:
        columns += [word_numbers(sentence), *tree_columns(sentence)]
    if sentence.origin.opens_document:
        yield _text_tag(sentence.origin) + "\n"
    yield f'<s id="{NUMBER}">\n'
    opening = {entity.start: entity for entity in sentence.entities or ()}
    ends = {entity.end for entity in opening.values()}
    for index, row in enumerate(zip(*columns, strict=True)):
        if glue and index and not sentence.spaces[index - 1]:
            yield "<g/>\n"
        if entity := opening.get(index):
            yield _tag("entity", {"type": entity.label, "base": entity.base}) + "\n"
        yield "\t".join(_escape(value) or "_" for value in row) + "\n"
        if index + 1 in ends:
            yield "</entity>\n"
    yield "</s>\n"


def _escape(text: str) -> str:
    return text if text.isalnum() else escape(_CONTROLS.sub("\ufffd", on_one_line(text)), False)


def _text_tag(origin: Origin) -> str:
    attributes = {"id": origin.document or "text"}
    for key, value in (origin.meta or {}).items():
        if key.lower() == "id":
            continue
        name = _attribute_name(key)
        while name in attributes:
            name += "_"
        is_text = isinstance(value, str | None)
        attributes[name] = value or "" if is_text else json.dumps(value, ensure_ascii=False)
    return _tag("text", attributes)


def _tag(element: str, attributes: dict[str, str]) -> str:
    quoted = {name: _escape(value).replace('"', "&quot;") for name, value in attributes.items()}
    return f"<{element}" + "".join(f' {name}="{value}"' for name, value in quoted.items()) + ">"


def _attribute_name(key: str) -> str:
    """Corpus Workbench takes only lower-case ASCII."""
    letters = unicodedata.normalize("NFD", key.lower().translate(_LETTERS))
    name = re.sub(r"[^a-z0-9_]+", "_", re.sub("[\u0300-\u036f]", "", letters))
    return name if name[:1].isalpha() else "_" + name


class _Texts(Joiner):
    """Closes each `text`: a worker cannot tell which sentence is a document's last."""

    _is_open = False

    def text_of(self, piece: Any) -> str:
        end = self.end_input().decode() if piece.startswith("<text") else ""
        self._is_open = True
        return end + super().text_of(piece)

    def end_input(self) -> bytes:
        was_open, self._is_open = self._is_open, False
        return b"</text>\n" * was_open


def _make_writer(options: Options) -> Writer:
    glue = "glue" in options
    write = partial(write_each_in_bits, partial(write_vertical, glue=glue))
    stages = {"icenlp_parser": False, "icenlp_agreement": False}
    return Writer("vertical" + " glue" * glue, write, ".vrt", stages=stages, joiner=_Texts)


_GLUE = Option("--glue", "In vertical, put Sketch Engine's <g/> between tokens that touch.")

FORMATS = (OutputFormat("vertical", ".vrt", _make_writer, (_GLUE,), holds=ALL_LAYERS),)
