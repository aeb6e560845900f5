"""IceParser's brackets: `{*SUBJ> [NP hún fpven NP] *SUBJ>} [VP las sfg3eþ VP]`."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import NamedTuple

from .errors import InputError

LABEL = r"[A-ZÁÐÉÍÓÚÝÞÆÖ][\w-]*[<>]?"

_OPENER = re.compile(rf"(\[|\{{\*){LABEL}")
_CLOSER = re.compile(rf"({LABEL})?\]|(\*{LABEL})?\}}")
_LINES_THAT_SHOW_LAYOUT = 200


class Bracket(NamedTuple):
    # A function's label has its direction: `SUBJ>`.
    label: str
    start: int
    end: int


class Bracketed(NamedTuple):
    """A sentence. Brackets count its words, and outer ones come before inner ones."""

    words: list[str]
    tags: list[str]
    phrases: list[Bracket]
    functions: list[Bracket]
    # Where it starts in its file.
    line: int = 1


def read_brackets(lines: Iterable[str], source: str = "<text>") -> Iterator[Bracketed]:
    """The sentences of a file that has a sentence a line, or a phrase a line.

    Closing labels are optional.
    """
    numbered = enumerate(lines, 1)
    head = list(islice(numbered, _LINES_THAT_SHOW_LAYOUT))
    by_phrase = _has_a_phrase_a_line([line for _, line in head])
    sentence: list[tuple[int, str]] = []
    for number, line in chain(head, numbered):
        if line.strip():
            sentence.append((number, line))
        if sentence and not (by_phrase and line.strip()):
            yield _parse(sentence, source)
            sentence = []
    if sentence:
        yield _parse(sentence, source)


def parse_brackets(text: str, source: str = "<text>", line: int = 1) -> Bracketed:
    """One sentence, which may run over several lines. Errors count lines from `line`."""
    return _parse(list(enumerate(text.split("\n"), line)), source)


def write_brackets(
    sentence: Bracketed, *, closing_labels: bool = True, by_phrase: bool = False
) -> str:
    """One sentence, on one line or with an outermost phrase a line. No final line end."""
    brackets = [(bracket, "{*", "*", "}") for bracket in sentence.functions]
    brackets += [(bracket, "[", "", "]") for bracket in sentence.phrases]
    # The sort is stable, so a function goes around a phrase on the same words.
    brackets.sort(key=lambda entry: (entry[0].start, -entry[0].end))
    items = [
        f"{_escape(word)} {_escape(tag)}"
        for word, tag in zip(sentence.words, sentence.tags, strict=True)
    ]
    for (label, start, end), opener, star, closer in reversed(brackets):
        items[start] = f"{opener}{label} {items[start]}"
        items[end - 1] += f" {star}{label}{closer}" if closing_labels else f" {closer}"
    if not by_phrase:
        return " ".join(items)
    inside = {index for (_, start, end), *_ in brackets for index in range(start + 1, end)}
    return "".join((" " if i in inside else "\n") + item for i, item in enumerate(items))[1:]


def _escape(item: str) -> str:
    if item.isalnum():
        return item
    item = "_".join(item.split()) or "_"
    is_ambiguous = item[0] == "\\" or _OPENER.fullmatch(item) or _CLOSER.fullmatch(item)
    return "\\" + item if is_ambiguous else item


def _unescape(item: str) -> str:
    return item.removeprefix("\\") or item


def _has_a_phrase_a_line(lines: list[str]) -> bool:
    """Where blank lines part the sentences, a few lines with more are taken for slips."""
    counts = [_count_outer_items(line) for line in lines]
    longer = sum(count > 1 for count in counts)
    return not longer or (0 in counts and longer * 10 <= len(counts) - counts.count(0))


def _count_outer_items(line: str) -> float:
    """How many phrases and words stand outside all brackets."""
    count, depth = 0.0, 0
    for item in line.split():
        if _OPENER.fullmatch(item):
            count += depth == 0
            depth += 1
        elif _CLOSER.fullmatch(item):
            depth -= 1
        elif depth == 0:
            count += 0.5  # A word or its tag.
    return count


def _parse(lines: list[tuple[int, str]], source: str) -> Bracketed:
    sentence = Bracketed([], [], [], [], lines[0][0])
    groups = {"]": sentence.phrases, "}": sentence.functions}
    # For each closing mark: the open brackets, as index in their group, text and line.
    unclosed: dict[str, list[tuple[int, str, int]]] = {"]": [], "}": []}
    for number, line in lines:
        items = iter(line.split())
        for item in items:
            position = len(sentence.words)
            if _OPENER.fullmatch(item):
                mark = "]" if item[0] == "[" else "}"
                unclosed[mark].append((len(groups[mark]), item, number))
                groups[mark].append(Bracket(item.lstrip("[{*"), position, position))
            elif _CLOSER.fullmatch(item):
                mark = item[-1]
                if not unclosed[mark]:
                    cause = f"`{item}` closes nothing (as a word, write it `\\{item}`)"
                    raise InputError(source, number, cause)
                index, opener, _ = unclosed[mark].pop()
                label, start, _ = groups[mark][index]
                if item[:-1].lstrip("*") not in ("", label):
                    raise InputError(source, number, f"`{opener}` is closed by `{item}`")
                if start == position:
                    raise InputError(source, number, f"`{opener}` has no words")
                groups[mark][index] = Bracket(label, start, position)
            else:
                tag = next(items, None)
                if tag is None or _OPENER.fullmatch(tag) or _CLOSER.fullmatch(tag):
                    raise InputError(source, number, f"`{item}` has no tag")
                sentence.words.append(_unescape(item))
                sentence.tags.append(_unescape(tag))
    for _, opener, number in chain(*unclosed.values()):
        raise InputError(source, number, f"`{opener}` is never closed")
    return sentence
