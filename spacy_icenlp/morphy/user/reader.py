"""The lexicon file's syntax. docs/lexicon.md describes it."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from ...common.errors import InputError
from ...common.textfile import Source
from ...tagset import read_tag

FORMAT_VERSION = 1
LONGEST_WORD = 100

_COMMENT = re.compile(r'(?<![^\s,;"])#.*')
# Spreadsheets part cells with commas or semicolons, and may quote them.
_FIELD = re.compile(r'[()]|(?:[^\s,;"()]|(?<=\d),(?=\d))+')
_SHAPES = "`form tag lemma`, `word like model` or `paradigm lemma`"


class Form(NamedTuple):
    line: int
    form: str
    tag: str
    lemma: str


class Like(NamedTuple):
    line: int
    lemma: str
    model: str
    # Word classes or forms that say which word of that spelling the model is.
    hints: tuple[str, ...]


class Example(NamedTuple):
    """A paradigm that the user has written out."""

    line: int
    lemma: str
    forms: dict[str, list[str]]


@dataclass
class Statements:
    forms: list[Form] = field(default_factory=list)
    likes: list[Like] = field(default_factory=list)
    examples: list[Example] = field(default_factory=list)


def parse(source: Source) -> Statements:
    return _Parser(source).parse()


class _Parser:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._line = 0
        self._statements = Statements()
        self._open_example: Example | None = None

    def parse(self) -> Statements:
        for line, text in enumerate(self._source.text.split("\n"), 1):
            self._line = line
            if fields := _FIELD.findall(_COMMENT.sub("", text)):
                self._read(fields)
        for example in self._statements.examples:
            if not example.forms:
                self._line = example.line
                raise self._error(f"the paradigm of {example.lemma!r} has no `form tag` lines")
        return self._statements

    def _error(self, cause: str) -> InputError:
        return InputError(self._source.name, self._line, cause)

    def _read(self, fields: list[str]) -> None:
        if max(map(len, fields)) > LONGEST_WORD:
            raise self._error(f"a word here is longer than {LONGEST_WORD} letters")
        keywords = [text.lower() for text in fields]
        is_pair = len(fields) == 2
        if self._open_example and _is_row_of(self._open_example, fields):
            self._add_to(self._open_example, fields[0], self._tag(fields[1], fields[0]))
            return
        self._open_example = None
        if is_pair and keywords[0] == "format" and not _is_tag(fields[1]):
            self._check_format(fields[1])
        elif is_pair and keywords[0] == "paradigm":
            self._open_example = Example(self._line, fields[1], {})
            self._statements.examples.append(self._open_example)
        elif "like" in keywords[1:] and not (len(fields) == 3 and _is_tag(fields[1])):
            at = keywords.index("like", 1)
            self._read_like(fields[:at], fields[at + 1 :])
        elif keywords == ["form", "tag", "lemma"]:
            pass  # A spreadsheet's header.
        elif {"form", "tag", "lemma"} <= set(keywords):
            raise self._error("the columns must be form, tag and lemma, in that order, and no more")
        elif len(fields) == 3:
            form, tag, lemma = fields
            self._statements.forms.append(
                Form(self._line, form, self._tag(tag, form, lemma), lemma)
            )
        elif is_pair and _is_tag(fields[1]):
            raise self._error(
                f"{fields[0]!r} needs a lemma after its tag, or a `paradigm` line above"
            )
        else:
            raise self._error(f"expected {_SHAPES}, but found {len(fields)} field(s)")

    def _check_format(self, version: str) -> None:
        if not version.isdecimal() or int(version) < 1:
            raise self._error(
                f"{version!r} is not a format number; write `format {FORMAT_VERSION}`"
            )
        if int(version) > FORMAT_VERSION:
            raise self._error(f"written in format {version}; upgrade spacy_icenlp to read it")

    def _read_like(self, lemmas: list[str], rest: list[str]) -> None:
        is_hinted = len(rest) > 3 and rest[1] == "(" and rest[-1] == ")"
        if not (len(rest) == 1 or is_hinted) or "(" in lemmas or ")" in lemmas:
            raise self._error(
                "expected one model after `like`, as in `like ár` or `like ár (neut)`"
            )
        hints = tuple(rest[2:-1])
        self._statements.likes += [Like(self._line, lemma, rest[0], hints) for lemma in lemmas]

    def _add_to(self, example: Example, form: str, tag: str) -> None:
        first = next(iter(example.forms), tag)
        if tag[0] != first[0]:
            raise self._error(f"the tags {first} and {tag} are of different word classes")
        if form not in example.forms.setdefault(tag, []):
            example.forms[tag].append(form)

    def _tag(self, text: str, *others: str) -> str:
        tag = read_tag(text.lower())
        if tag is None:
            hint = "; the tag comes second" if any(map(_is_tag, others)) else ""
            raise self._error(f"{text!r} is not a tag{hint}")
        return tag


def _is_row_of(example: Example, fields: list[str]) -> bool:
    if len(fields) == 2:
        return fields[0].lower() != "paradigm" or _is_tag(fields[1])
    return fields[2:] == [example.lemma] and _is_tag(fields[1])


def _is_tag(text: str) -> bool:
    return read_tag(text.lower()) is not None
