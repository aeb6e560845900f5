"""CoNLL-U, with spans and normalised forms in MISC. What is not ours is passed on."""

import re
from collections.abc import Iterable, Iterator
from functools import partial

from ..common.brackets import LABEL, Bracket
from ..common.errors import InputError
from .conllu_rows import (
    COLUMNS,
    FORMAT_VERSION,
    VERSION_KEY,
    Block,
    Row,
    read_blocks,
    split_comment,
)
from .entities import entity_columns, read_entity_columns
from .interface import (
    ALL_LAYERS,
    InputFormat,
    Layer,
    Options,
    OutputFormat,
    Writer,
    write_each_in_bits,
)
from .sentence import NUMBER, Origin, Sentence, Treebank, bio_labels, on_one_line
from .trees import read_tree_columns, tree_columns

_OUR_MISC = ("Functions", "Norm", "Phrases", "SpaceAfter")
# These are ours only when entities are asked for. `spacy convert` reads NE too.
_ENTITY_MISC = ("Base", "NE")
_NO_SYNTAX = ("_", "_", "_")
_BIO_LABEL = re.compile(f"([BI])-({LABEL})")
_START = re.compile(r"\s*(#.*\n\s*)*1(-\d+)?(\t.*?){9}|\s*# *(newdoc|sent_id|global\.columns)\b")
_ESCAPES = {"\\": "\\\\", "|": "\\p", "=": "\\e", " ": "\\s"}
_UNESCAPES = {escape: char for char, escape in _ESCAPES.items()}


def read_conllu(
    lines: Iterable[str], source: str, options: Options | None = None
) -> Iterator[Sentence]:
    document = ""
    for block in read_blocks(lines, source):
        for key, value in map(split_comment, block.comments):
            if key in ("newdoc", "newdoc id"):
                document = value
        yield _SentenceBuilder(block, source, options or {}).finish(document)


def write_conllu(sentence: Sentence) -> Iterator[str]:
    size = len(sentence.words)
    treebank = sentence.origin.treebank or Treebank([], [_NO_SYNTAX] * size, [[]] * size, {})
    yield "".join(line + "\n" for line in _write_comments(sentence, treebank.comments))
    phrases = bio_labels(sentence.phrases, size)
    functions = bio_labels(sentence.functions, size)
    marks, bases = ([], []) if sentence.entities is None else entity_columns(sentence)
    heads, labels = tree_columns(sentence)
    for index, word in enumerate(sentence.words):
        head, label, enhanced = treebank.syntax[index]
        if heads:
            head, label = heads[index], labels[index]
        misc = list(treebank.misc[index])
        if bases and bases[index]:
            misc.append("Base=" + _escape(bases[index]))
        if functions[index]:
            misc.append("Functions=" + functions[index])
        if marks:
            misc.append("NE=" + marks[index])
        if norm := sentence.norms[index]:
            misc.append("Norm=" + _escape(norm))
        if phrases[index]:
            misc.append("Phrases=" + phrases[index])
        if not sentence.spaces[index]:
            misc.append("SpaceAfter=No")
        for row in treebank.other_rows.get(index, ()):
            yield row + "\n"
        yield (
            f"{index + 1}\t{on_one_line(word)}\t{on_one_line(sentence.lemmas[index]) or '_'}\t"
            f"{sentence.pos[index] or '_'}\t{on_one_line(sentence.tags[index]) or '_'}\t"
            f"{sentence.feats[index] or '_'}\t"
            f"{head}\t{label}\t{enhanced}\t{'|'.join(misc) or '_'}\n"
        )
    yield "\n".join([*treebank.other_rows.get(size, ()), "\n"])


def _write_comments(sentence: Sentence, comments: list[str]) -> list[str]:
    keys = {split_comment(line)[0] for line in comments}
    lines = list(comments)
    if sentence.origin.opens_document:
        if not keys & {"newdoc", "newdoc id"}:
            name = on_one_line(sentence.origin.document)
            lines.insert(0, f"# newdoc id = {name}" if name else "# newdoc")
        # `global.columns` has to stay first.
        lines.insert(1, f"# {VERSION_KEY} = {FORMAT_VERSION}")
    if "sent_id" not in keys:
        lines.append(f"# sent_id = {NUMBER}")
    if "text" not in keys:
        lines.append(f"# text = {on_one_line(sentence.text)}")
    return lines


def _columns(row: Row) -> list[str]:
    return [str(column) or "_" for column in row[:COLUMNS]]


class _SentenceBuilder:
    def __init__(self, block: Block, source: str, options: Options) -> None:
        self.source = source
        self.our_keys = _OUR_MISC + _ENTITY_MISC * (Layer.ENTITIES in options)
        self.rows = list(map(_columns, block.words))
        self.lines = [row.line for row in block.words]
        self.tree = None
        if options.get(Layer.DEPENDENCIES):
            heads, labels = [row[6] for row in self.rows], [row[7] for row in self.rows]
            self.tree = read_tree_columns(heads, labels, source, self.lines)
        # The enhanced graph and its empty nodes would contradict a new tree.
        is_stale = Layer.DEPENDENCIES in options and self.tree is None
        other_rows = {
            place: ["\t".join(_columns(row)) for row in rows if not (is_stale and "." in row.id)]
            for place, rows in block.other_rows.items()
        }
        syntax = [_NO_SYNTAX if is_stale else (row[6], row[7], row[8]) for row in self.rows]
        # Words with the same MISC share its parts.
        parts = {misc: self._split_misc(misc) for misc in {row[9] for row in self.rows}}
        self.ours = [parts[row[9]][0] for row in self.rows]
        others = [parts[row[9]][1] for row in self.rows]
        self.treebank = Treebank(block.comments, syntax, others, other_rows)

    def _split_misc(self, misc: str) -> tuple[dict[str, str], list[str]]:
        """Our entries by key, and the others."""
        ours, others = {}, []
        for entry in misc.split("|"):
            key, _, value = entry.partition("=")
            if key in self.our_keys:
                ours[key] = value
            elif entry != "_":
                others.append(entry)
        return ours, others

    def finish(self, document: str) -> Sentence:
        words = [row[1] for row in self.rows]
        marks = [ours.get("NE", "") for ours in self.ours]
        bases = [_unescape(ours.get("Base", "")) for ours in self.ours]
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
            entities=read_entity_columns(marks, bases, self.source, self.lines),
            tree=self.tree,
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


def _escape(value: str) -> str:
    return on_one_line(value).translate(str.maketrans(_ESCAPES))


def _unescape(value: str) -> str:
    return re.sub(r"\\.", lambda match: _UNESCAPES.get(match[0], match[0]), value) if value else ""


FORMATS = (
    InputFormat(
        "conllu",
        lambda file: read_conllu(file.lines(), file.source, file.options),
        (".conllu",),
        lambda file: bool(_START.match(file.start)),
        trusts_suffix=True,
    ),
    OutputFormat.of(
        Writer("conllu", partial(write_each_in_bits, write_conllu), ".conllu"), holds=ALL_LAYERS
    ),
)
