"""IceNLP's line formats: a sentence or a token a line, plain, tagged or in brackets."""

import re
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain, islice

from ..common.brackets import LABEL, Bracketed, read_brackets, write_brackets
from ..common.errors import InputError
from ..tagset import read_tag
from . import limits
from .inputfile import InputFile
from .interface import InputFormat, Keep, Option, Options, OutputFormat, Writer, write_each
from .sentence import Origin, Passage, Sentence

Row = tuple[int, str]

_LINES_THAT_SHOW_LAYOUT = 1000
_TAGS_THAT_SHOW_FORMAT = 50
# A few tagged marks, some opening brackets, a word and a tag.
_BRACKETS_START = re.compile(
    rf"\s*(\S+ \S+\s+){{0,9}}((\[|\{{\*){LABEL} +)+[^\s\]]+ [a-z][a-zþö\d-]* .*\]"
)
_STOPS = frozenset(".?!")
_CLOSING_MARKS = frozenset("“”’»)]")
# What taggers put after the tag of a word that they did not know.
_UNKNOWN_MARKS = ("<UNKNOWN>", "*")


def read_sentence_lines(lines: Iterable[str], source: str) -> Iterator[Passage]:
    offset = 0
    for number, line in enumerate(lines, 1):
        if len(line) > limits.MAX_TOKEN_LENGTH:
            limits.check_sentence(line.split(), source, number)
        yield Passage(line, Origin(number, offset), is_one_sentence=True)
        offset += len(line) + 1


def read_token_lines(lines: Iterable[str], source: str) -> Iterator[Sentence]:
    for rows in _group_token_lines(lines, source):
        for number, line in rows:
            if "\t" in line:
                raise InputError(source, number, "expected one token, and found a tab in it")
        yield _from_rows(rows, [line for _, line in rows])


def read_tagged(lines: Iterable[str], source: str) -> Iterator[Sentence]:
    """`word tag word tag …` with a sentence a line, or `word tag [lemma]` with a token a line."""
    lines = iter(lines)
    head = list(islice(lines, _LINES_THAT_SHOW_LAYOUT))
    lines = chain(head, lines)
    if has_a_token_a_line(head):
        for rows in _group_token_lines(lines, source):
            words, tags, lemmas = zip(*(_read_tagged_row(row, source) for row in rows), strict=True)
            sentence = _from_rows(rows, list(words))
            sentence.tags, sentence.lemmas = list(tags), list(lemmas)
            yield sentence
        return
    for number, line in enumerate(lines, 1):
        items = line.split()
        if len(items) % 2:
            pairs = zip(items[::2], items[1::2], strict=False)
            word = next((word for word, tag in pairs if not read_tag(tag)), items[-1])
            raise InputError(source, number, f"expected `word tag` pairs, but `{word}` has no tag")
        if items:
            yield Sentence(items[::2], tags=items[1::2], origin=Origin(number))


def read_bracketed(lines: Iterable[str], source: str) -> Iterator[Sentence]:
    for words, tags, phrases, functions, line in read_brackets(lines, source):
        yield Sentence(words, tags=tags, phrases=phrases, functions=functions, origin=Origin(line))


def write_tagged(sentence: Sentence, *, by_token: bool = False) -> str:
    pairs = zip(sentence.words, sentence.tags, strict=True)
    items = [f"{_as_one_item(word)} {_as_one_item(tag)}" for word, tag in pairs]
    return "\n".join(items) + "\n\n" if by_token else " ".join(items) + "\n"


def write_bracketed(
    sentence: Sentence, *, by_phrase: bool, functions: bool = True, closing_labels: bool = True
) -> str:
    bracketed = Bracketed(
        sentence.words, sentence.tags, sentence.phrases, sentence.functions if functions else []
    )
    text = write_brackets(bracketed, closing_labels=closing_labels, by_phrase=by_phrase)
    return text + ("\n\n" if by_phrase else "\n")


def has_a_token_a_line(lines: list[str]) -> bool:
    """Whether tagged lines hold a word each. A few longer ones are mistakes in such a file."""
    lengths = [len(split_fields(line)) for line in lines if line.strip()]
    return sum(length > 3 for length in lengths) * 10 <= len(lengths)


def split_fields(line: str) -> list[str]:
    """At tabs if there are any, so that a word may hold a space."""
    line = line.strip()
    return [field.strip() for field in line.split("\t") if field] if "\t" in line else line.split()


def _is_tagged(file: InputFile) -> bool:
    lines = file.start.split("\n")
    rows = [fields for line in lines if (fields := split_fields(line))]
    if has_a_token_a_line(lines):
        tags = [row[1] if len(row) > 1 else "" for row in rows]
    else:
        tags = [tag for row in rows for tag in row[1::2]]
    del tags[_TAGS_THAT_SHOW_FORMAT:]
    known = [tag for tag in tags if read_tag(tag)]
    # Marks and letters are tags too, but only a longer tag is hardly ever a word.
    return len(known) >= 0.7 * len(tags) and any(len(tag) > 3 and tag[0].isalpha() for tag in known)


def _as_one_item(item: str) -> str:
    return item if item.isalnum() else "_".join(item.split()) or "_"


def _read_tagged_row(row: Row, source: str) -> tuple[str, str, str]:
    word, *rest = split_fields(row[1])
    if len(rest) not in (1, 2):
        cause = f"`{word}` has no tag" if not rest else "expected a word, a tag and at most a lemma"
        raise InputError(source, row[0], cause)
    tag, lemma = [*rest, ""][:2]
    return word, tag, "" if lemma in _UNKNOWN_MARKS and lemma != word else lemma


def _from_rows(rows: list[Row], words: list[str]) -> Sentence:
    return Sentence(words, origin=Origin(rows[0][0]), lines=[number for number, _ in rows])


def _group_token_lines(lines: Iterable[str], source: str) -> Iterator[list[Row]]:
    """A blank line ends a sentence. In a file that starts without any, a stop does too."""
    lines = (line.strip() for line in lines)
    head = list(islice(lines, _LINES_THAT_SHOW_LAYOUT))
    ends_at_stops = "\n\n" not in "\n".join(head).strip("\n")
    rows: list[Row] = []
    length, after_stop = 0, False
    for number, line in enumerate(chain(head, lines), 1):
        word = line.split(None, 1)[0] if line else ""
        is_closing = word in _STOPS or word in _CLOSING_MARKS
        goes_on = is_closing or word[:1].islower() or word == ","
        if rows and (not line or (ends_at_stops and after_stop and not goes_on)):
            yield rows
            rows, length, after_stop = [], 0, False
        if line:
            rows.append((number, line))
            after_stop = word in _STOPS or (after_stop and is_closing)
            length += len(word) + 1
            if length > limits.MAX_SENTENCE_LENGTH:
                raise limits.long_sentence(source, rows[0][0])
    if rows:
        yield rows


def _tagged_format(name: str, by_token: bool) -> OutputFormat:
    write = partial(write_each, partial(write_tagged, by_token=by_token))
    unused = {"icenlp_lemmatizer": False, "icenlp_parser": False, "icenlp_agreement": False}
    return OutputFormat.of(Writer(name, write, ".txt", stages=unused))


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
        recognise=_is_tagged,
        keep=Keep.TAGS,
    ),
    _tagged_format("tagged", by_token=False),
    _tagged_format("tagged-tokens", by_token=True),
    OutputFormat("brackets", ".txt", partial(_bracket_writer, False), _BRACKET_OPTIONS),
    OutputFormat("phrases", ".txt", partial(_bracket_writer, True), _BRACKET_OPTIONS),
)
