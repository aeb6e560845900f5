"""CoNLL-U, with spans and normalised forms in MISC. Syntax and comments are passed on."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from ..common.errors import InputError
from . import limits
from .brackets import LABEL, Bracket
from .sentence import NUMBER, Origin, Sentence, Treebank, bio_labels, on_one_line

FORMAT_VERSION = 1

_VERSION_KEY = "icenlp_format"
_OUR_MISC = ("Functions", "Norm", "Phrases", "SpaceAfter")
_COMMENT = re.compile(r"#\s*([^=]*?)\s*(?:=\s*(.*))?")
_OTHER_ID = re.compile(r"\d+[-.]\d+")
_BIO_LABEL = re.compile(f"([BI])-({LABEL})")
_ESCAPES = {"\\": "\\\\", "|": "\\p", "=": "\\e", " ": "\\s"}
_UNESCAPES = {escape: char for char, escape in _ESCAPES.items()}


def read_conllu(lines: Iterable[str], source: str) -> Iterator[Sentence]:
    document = ""
    comments: list[str] = []
    rows = ((number, line.strip()) for number, line in enumerate(lines, 1))
    for _, block in groupby(rows, key=lambda row: bool(row[1])):
        builder = _SentenceBuilder(source, comments)
        for number, line in block:
            if comment := _COMMENT.fullmatch(line):
                if comment[1] == _VERSION_KEY:
                    _check_version(comment[2] or "", source, number)
                    continue
                if comment[1] in ("newdoc", "newdoc id"):
                    document = comment[2] or ""
                comments.append(line)
            elif line:
                builder.add_row(line, number)
        if builder.rows:
            yield builder.finish(document)
            comments = []


def write_conllu(sentence: Sentence) -> str:
    size = len(sentence.words)
    treebank = sentence.origin.treebank or Treebank([], ["_\t_\t_"] * size, [[]] * size, {})
    lines = _write_comments(sentence, treebank.comments)
    phrases = bio_labels(sentence.phrases, size)
    functions = bio_labels(sentence.functions, size)
    for index, word in enumerate(sentence.words):
        misc = list(treebank.misc[index])
        if functions[index]:
            misc.append("Functions=" + functions[index])
        if norm := sentence.norms[index]:
            misc.append("Norm=" + on_one_line(norm).translate(str.maketrans(_ESCAPES)))
        if phrases[index]:
            misc.append("Phrases=" + phrases[index])
        if not sentence.spaces[index]:
            misc.append("SpaceAfter=No")
        if index in treebank.other_rows:
            lines += treebank.other_rows[index]
        lines.append(
            f"{index + 1}\t{on_one_line(word)}\t{on_one_line(sentence.lemmas[index]) or '_'}\t"
            f"{sentence.pos[index] or '_'}\t{on_one_line(sentence.tags[index]) or '_'}\t"
            f"{sentence.feats[index] or '_'}\t{treebank.syntax[index]}\t{'|'.join(misc) or '_'}"
        )
    return "\n".join([*lines, *treebank.other_rows.get(size, ()), "\n"])


def _write_comments(sentence: Sentence, comments: list[str]) -> list[str]:
    keys = {match[1] for line in comments if (match := _COMMENT.fullmatch(line))}
    lines = list(comments)
    if sentence.origin.opens_document:
        if not keys & {"newdoc", "newdoc id"}:
            name = on_one_line(sentence.origin.document)
            lines.insert(0, f"# newdoc id = {name}" if name else "# newdoc")
        # `global.columns` has to stay first.
        lines.insert(1, f"# {_VERSION_KEY} = {FORMAT_VERSION}")
    if "sent_id" not in keys:
        lines.append(f"# sent_id = {NUMBER}")
    if "text" not in keys:
        lines.append(f"# text = {on_one_line(sentence.text)}")
    return lines


def _check_version(version: str, source: str, line: int) -> None:
    if not version.isdecimal() or int(version) > FORMAT_VERSION:
        cause = f"written in format {version}; upgrade spacy_icenlp to read it"
        raise InputError(source, line, cause)


class _SentenceBuilder:
    def __init__(self, source: str, comments: list[str]) -> None:
        self.source = source
        self.rows: list[list[str]] = []
        self.lines: list[int] = []
        self.ours: list[dict[str, str]] = []
        self.treebank = Treebank(comments, [], [], {})
        self.length = 0

    def add_row(self, line: str, number: int) -> None:
        row = [column.strip() or "_" for column in line.split("\t")]
        if len(row) != 10:
            cause = f"expected 10 columns with tabs between them, and found {len(row)}"
            raise InputError(self.source, number, cause)
        if _OTHER_ID.fullmatch(row[0]):
            self.treebank.other_rows.setdefault(len(self.rows), []).append("\t".join(row))
            return
        if row[0] != str(len(self.rows) + 1):
            hint = "; is a blank line missing or too many?" if row[0].isdecimal() else ""
            cause = f"expected word number {len(self.rows) + 1}, and found `{row[0]}`{hint}"
            raise InputError(self.source, number, cause)
        self.length += len(row[1]) + 1
        if self.length > limits.MAX_SENTENCE_LENGTH:
            raise limits.long_sentence(self.source, number)
        ours, others = {}, []
        for entry in row[9].split("|"):
            key, _, value = entry.partition("=")
            if key in _OUR_MISC:
                ours[key] = value
            elif entry != "_":
                others.append(entry)
        self.rows.append(row)
        self.lines.append(number)
        self.ours.append(ours)
        self.treebank.syntax.append("\t".join(row[6:9]))
        self.treebank.misc.append(others)

    def finish(self, document: str) -> Sentence:
        words = [row[1] for row in self.rows]
        return Sentence(
            words,
            spaces=["" if ours.get("SpaceAfter") == "No" else " " for ours in self.ours],
            lemmas=self._column(2),
            pos=self._column(3, may_be_word=False),
            tags=self._column(4),
            feats=self._column(5, may_be_word=False),
            norms=[_unescape(ours.get("Norm", "")) for ours in self.ours],
            phrases=self._brackets("Phrases"),
            functions=self._brackets("Functions"),
            origin=Origin(self.lines[0], document=document, treebank=self.treebank),
            lines=self.lines,
        )

    def _column(self, index: int, may_be_word: bool = True) -> list[str]:
        """`_` means unknown, except as the lemma or tag of the word `_`."""
        return [
            row[index] if row[index] != "_" or (may_be_word and row[1] == "_") else ""
            for row in self.rows
        ]

    def _brackets(self, key: str) -> list[Bracket]:
        brackets: list[Bracket] = []
        around_previous: list[int] = []
        for position, ours in enumerate(self.ours):
            around = []
            for entry in filter(None, ours.get(key, "").split(",")):
                match = _BIO_LABEL.fullmatch(entry)
                if match and match[1] == "B":
                    around.append(len(brackets))
                    brackets.append(Bracket(match[2], position, position + 1))
                    continue
                label = match and match[2]
                index = next((i for i in around_previous if brackets[i].label == label), None)
                if index is None:
                    cause = f"`{entry}` in {key} neither begins a span nor continues one"
                    raise InputError(self.source, self.lines[position], cause)
                around_previous.remove(index)
                around.append(index)
                brackets[index] = brackets[index]._replace(end=position + 1)
            around_previous = around
        return brackets


def _unescape(value: str) -> str:
    return re.sub(r"\\.", lambda match: _UNESCAPES.get(match[0], match[0]), value) if value else ""
