"""IceNLP's line formats: a sentence or a token a line, plain, tagged or in brackets."""

import re
from collections.abc import Iterable, Iterator
from functools import partial

from ..common.brackets import LABEL, Bracketed, read_brackets, write_brackets
from . import limits
from .interface import InputFormat, Keep, Option, Options, OutputFormat, Writer, write_each
from .sentence import Origin, Passage, Sentence
from .tagged_reader import LEMMALD, is_tagged, read_tagged
from .tagged_writer import TAGGED_FORMATS
from .token_lines import read_token_lines

# A few tagged marks, some opening brackets, a word and a tag.
_BRACKETS_START = re.compile(
    rf"\s*(\S+ \S+\s+){{0,9}}((\[|\{{\*){LABEL} +)+[^\s\]]+ [a-z][a-zþö\d-]* .*\]"
)


def read_sentence_lines(lines: Iterable[str], source: str) -> Iterator[Passage]:
    offset = 0
    for number, line in enumerate(lines, 1):
        if len(line) > limits.MAX_TOKEN_LENGTH:
            limits.check_sentence(line.split(), source, number)
        yield Passage(line, Origin(number, offset), is_one_sentence=True)
        offset += len(line) + 1


def read_bracketed(lines: Iterable[str], source: str) -> Iterator[Sentence]:
    for words, tags, phrases, functions, line in read_brackets(lines, source):
        yield Sentence(words, tags=tags, phrases=phrases, functions=functions, origin=Origin(line))


def write_bracketed(
    sentence: Sentence, *, by_phrase: bool, functions: bool = True, closing_labels: bool = True
) -> str:
    bracketed = Bracketed(
        sentence.words, sentence.tags, sentence.phrases, sentence.functions if functions else []
    )
    text = write_brackets(bracketed, closing_labels=closing_labels, by_phrase=by_phrase)
    return text + ("\n\n" if by_phrase else "\n")


def _bracket_writer(by_phrase: bool, options: Options) -> Writer:
    write = partial(
        write_bracketed,
        by_phrase=by_phrase,
        functions="no_functions" not in options,
        closing_labels="no_closing_labels" not in options,
    )
    return Writer(str(write.keywords), partial(write_each, write), ".txt")


_BRACKET_OPTIONS = (
    Option("--no-functions", "Brackets for phrases only."),
    Option("--no-closing-labels", "Close with ] and not NP]."),
)

FORMATS = (
    InputFormat("sentences", lambda file: read_sentence_lines(file.lines(), file.source)),
    InputFormat("tokens", lambda file: read_token_lines(file.lines(), file.source)),
    InputFormat(
        "brackets",
        lambda file: read_bracketed(file.lines(), file.source),
        recognise=lambda file: bool(_BRACKETS_START.match(file.start)),
        keep=Keep.SPANS,
    ),
    InputFormat(
        "tagged",
        lambda file: read_tagged(file.lines(), file.source),
        recognise=is_tagged,
        keep=Keep.TAGS,
    ),
    InputFormat(
        "lemmald", lambda file: read_tagged(file.lines(), file.source, LEMMALD), keep=Keep.TAGS
    ),
    *TAGGED_FORMATS,
    OutputFormat("brackets", ".txt", partial(_bracket_writer, False), _BRACKET_OPTIONS),
    OutputFormat("phrases", ".txt", partial(_bracket_writer, True), _BRACKET_OPTIONS),
)
