"""Reading tagged text, in whichever of IceNLP's layouts its first lines show."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from ..common.errors import InputError
from ..tagset import read_tag
from .inputfile import InputFile
from .sentence import Origin, Sentence
from .tagged_writer import UNKNOWN_MARK
from .token_lines import Row, from_rows, group_rows, peek

_TAGS_THAT_SHOW_LAYOUT = 50
# What taggers put after a word's tag or lemma, such as `<UNKNOWN>`.
_MARK = re.compile(r"(<[^\W\d][^<>\s]*>)+")


class Layout(NamedTuple):
    by_token: bool
    # `word_tag`.
    is_joined: bool = False
    # Lemmald's `word lemma tag`.
    is_lemma_first: bool = False


LEMMALD = Layout(by_token=True, is_lemma_first=True)


def is_tagged(file: InputFile) -> bool:
    _, tags = _find_layout(file.start.split("\n"))
    # Marks and letters are tags too, but only a longer tag is hardly ever a word.
    has_long_tag = any(len(tag) > 3 and _is_word_tag(tag) for tag in tags)
    return has_long_tag and _known_share(tags) >= 0.7


def read_tagged(
    lines: Iterable[str], source: str, layout: Layout | None = None
) -> Iterator[Sentence]:
    head, lines = peek(lines)
    layout = layout or _find_layout(head)[0]
    if layout.by_token:
        word_of = (lambda item: _unjoin(item)[0]) if layout.is_joined else str
        for rows in group_rows(lines, source, word_of):
            words, tags, lemmas = zip(*(_read_row(r, layout, source) for r in rows), strict=True)
            sentence = from_rows(rows, list(words))
            sentence.tags, sentence.lemmas = list(tags), list(lemmas)
            yield sentence
        return
    for number, line in enumerate(lines, 1):
        pairs = _pairs(line, layout.is_joined)
        if not all(tag for _, tag in pairs):
            word = next(word for word, tag in pairs if not read_tag(tag))
            shape = "word_tag" if layout.is_joined else "word tag"
            raise InputError(source, number, f"expected `{shape}` pairs, but `{word}` has no tag")
        if pairs:
            words, tags = zip(*pairs, strict=True)
            yield Sentence(list(words), tags=list(tags), origin=Origin(number))


def _find_layout(lines: list[str]) -> tuple[Layout, list[str]]:
    """The layout that puts most tags where tags belong, and what the first such places hold."""
    lines = [line for line in lines if line.strip()]
    rows = [_fields(line) for line in lines]
    # A few longer lines are mistakes in a file with a token a line. Three fields are never pairs.
    has_short_rows = sum(len(row) > 3 for row in rows) * 10 <= len(rows)
    has_lemmas = sum(len(row) == 3 for row in rows) * 2 > len(rows)
    layouts = [
        Layout(by_token=has_short_rows or has_lemmas),
        Layout(by_token=not any(map(_has_joined_words, rows)), is_joined=True),
    ]
    # A table of numbers, words and tags has its tags third too.
    alike = sum(len(row) == 3 and row[0][0].lower() == row[1][0].lower() for row in rows)
    if alike * 3 >= len(rows):
        layouts.append(LEMMALD)
    found = [(one, list(islice(_tags(lines, one), _TAGS_THAT_SHOW_LAYOUT))) for one in layouts]
    return max(found, key=lambda pair: (_known_share(pair[1]), any(map(_is_word_tag, pair[1]))))


def _tags(lines: list[str], layout: Layout) -> Iterator[str]:
    for line in lines:
        if layout.by_token:
            yield [*_columns(line, layout), ""][1]
        else:
            yield from (tag for _, tag in _pairs(line, layout.is_joined) if tag or layout.is_joined)


def _known_share(tags: list[str]) -> float:
    return sum(bool(read_tag(tag)) for tag in tags) / max(len(tags), 1)


def _is_word_tag(item: str) -> bool:
    return item[:1].isalpha() and bool(read_tag(item))


def _has_joined_words(fields: list[str]) -> bool:
    """Whether a second `word_tag` follows the first, and not a lemma."""
    word = _unjoin(fields[0])[0].lower()
    return any(field.lower() != word and read_tag(_unjoin(field)[1]) for field in fields[1:])


def _unjoin(item: str) -> tuple[str, str]:
    """A word may hold `_`, and so may the tag of a mark, which is the mark itself."""
    half = item[: len(item) // 2]
    if half and item == f"{half}_{half}":
        return half, half
    word, _, tag = item.rpartition("_")
    return (word, tag) if word and tag else (item, "")


def _fields(line: str) -> list[str]:
    """Less the marks. Parted at tabs if there are any, so that a word may hold a space."""
    line = line.strip()
    fields = list(filter(None, map(str.strip, line.split("\t")))) if "\t" in line else line.split()
    if "<" not in line:
        return fields
    word = fields[0].lower()
    # A word that looks like a mark may be its own lemma.
    own = {word, _unjoin(word)[0]}
    fields[1:] = [field for field in fields[1:] if field != UNKNOWN_MARK]
    rest = (field if field.lower() in own else _without_marks(field) for field in fields[1:])
    return [fields[0], *filter(None, rest)]


def _without_marks(field: str) -> str:
    return " ".join(item for item in field.split(" ") if not _MARK.fullmatch(item))


def _columns(line: str, layout: Layout) -> list[str]:
    """A token's line as word, tag and the rest."""
    word, *rest = _fields(line)
    if layout.is_joined:
        return [*_unjoin(word), *rest]
    # TriTagger's mark of an unknown word.
    if len(rest) > 1 and rest[-1] == "*" != word:
        rest.pop()
    if layout.is_lemma_first and len(rest) == 1 and not read_tag(rest[0]):
        return [word]
    return [word, *(reversed(rest) if layout.is_lemma_first else rest)]


def _read_row(row: Row, layout: Layout, source: str) -> tuple[str, str, str]:
    number, line = row
    word, tag, lemma, *extra = [*_columns(line, layout), "", ""]
    if not tag:
        raise InputError(source, number, f"`{word}` has no tag")
    if any(extra) or (layout.is_joined and _has_joined_words(_fields(line))):
        raise InputError(source, number, "expected a word, a tag and at most a lemma")
    return word, tag, lemma


def _pairs(line: str, is_joined: bool) -> list[tuple[str, str]]:
    """A sentence's words, each with its tag or an empty string."""
    items = line.split()
    if is_joined:
        return [_unjoin(item) for item in items if not _MARK.fullmatch(item)]
    pairs: list[tuple[str, str]] = []
    at, end = 0, len(items)
    items += ["", ""]
    while at < end:
        word, tag, following = items[at : at + 3]
        # A word may look like a mark, but then it has a tag of its own.
        if _MARK.fullmatch(word) and pairs and (not _is_word_tag(tag) or _is_word_tag(following)):
            at += 1
        else:
            pairs.append((word, tag))
            at += 2
    return pairs
