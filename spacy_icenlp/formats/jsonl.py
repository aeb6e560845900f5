"""JSON Lines. Out: a record a sentence, with offsets. In: those, or a document a record."""

import json
import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any

from ..common.brackets import LABEL, Bracket
from ..common.spelling import repair_unicode
from .inputfile import InputFile
from .interface import ALL_LAYERS, InputFormat, Layer, OutputFormat, Writer
from .jsonl_writer import FORMAT_VERSION, VERSION_KEY, write_doc
from .sentence import Dependency, Entity, Origin, Passage, Sentence
from .table import TEXT_COLUMN
from .text import in_pieces, read_passages
from .trees import checked_tree, tree_error

TOO_DEEP = "the record is nested too deeply or holds too long a number"

_OUR_KEYS = (
    VERSION_KEY,
    "document",
    "sentence",
    "offset",
    "text",
    "tokens",
    "phrases",
    "functions",
)
_COLUMNS = {"tag": "tags", "lemma": "lemmas", "norm": "norms", "pos": "pos", "morph": "feats"}
_LONG_LINE = 1_000_000
_NOT_TEXT = re.compile("[\0\ud800-\udfff]")


class _RecordError(Exception):
    pass


def read_jsonl(file: InputFile) -> Iterator[Passage | Sentence]:
    lines = ((number, line) for number, line in enumerate(file.lines(), 1) if line.strip())
    return read_records(((number, _parse(line, number, file)) for number, line in lines), file)


def read_records(
    records: Iterable[tuple[int, Any]], file: InputFile
) -> Iterator[Passage | Sentence]:
    """From values and their lines. A document without an `id` is `name#1`, `name#2` and so on."""
    key = file.options.get(TEXT_COLUMN.key, "text")
    for count, (number, record) in enumerate(records, 1):
        try:
            _check_record(record)
            entities = None
            if Layer.ENTITIES in file.options and VERSION_KEY in record:
                entities = _take_entities(record)
            origin = _read_origin(record, number, f"{file.name}#{count}", key)
            if "tokens" in record and (key == "text" or VERSION_KEY in record):
                sentence = replace(_read_sentence(record, origin), entities=entities)
                if file.options.get(Layer.DEPENDENCIES) and VERSION_KEY in record:
                    sentence.tree = _read_tree(record["tokens"], file.source, number)
                # Many times the sentence's size, and would be held while that is annotated.
                record["tokens"].clear()
                yield sentence
                continue
            if key not in record:
                keys = f"the keys are {', '.join(record) or 'none'}"
                hint = f"name one with {TEXT_COLUMN.flag}"
                raise _RecordError(f'expected a string under "{key}"; {keys}; {hint}')
            text = _string(record, key, required=True)
        except _RecordError as error:
            raise file.error(number, str(error)) from None
        origin = origin._replace(offset=0)
        yield from read_passages(in_pieces(text), file.source, file.segment, origin)


def _parse(line: str, number: int, file: InputFile) -> dict[str, Any]:
    try:
        record = json.loads(line, object_hook=_sharing() if len(line) > _LONG_LINE else None)
    except json.JSONDecodeError as error:
        hint = "JSON Lines has one whole object on each line"
        raise file.error(number, f"{error.msg} at column {error.colno}; {hint}") from None
    except (RecursionError, ValueError):
        raise file.error(number, TOO_DEEP) from None
    if not isinstance(record, dict):
        raise file.error(number, 'expected an object such as {"text": "…"} on each line')
    return record


def _sharing() -> Callable[[dict[str, Any]], dict[str, Any]]:
    """Makes the equal strings of a record one, which halves the memory of an endless sentence."""
    shared: dict[str, str] = {}

    def share(item: dict[str, Any]) -> dict[str, Any]:
        for key, value in item.items():
            if isinstance(value, str):
                item[key] = shared.setdefault(value, value)
        return item

    return share


def _check_record(record: Any) -> None:
    if not isinstance(record, dict):
        raise _RecordError('expected an object such as {"text": "…"} for each record')
    version = record.get(VERSION_KEY, FORMAT_VERSION)
    if not isinstance(version, int | float):
        raise _RecordError(f'expected a number under "{VERSION_KEY}"')
    if version > FORMAT_VERSION:
        raise _RecordError(f"written in format {version}; upgrade spacy_icenlp to read it")


def _read_origin(record: dict[str, Any], line: int, unnamed: str, text_key: str) -> Origin:
    if VERSION_KEY in record:
        meta, offset = record.get("meta"), record.get("offset")
        others = {key: record[key] for key in record if key not in (*_OUR_KEYS, "meta")}
        meta = {**(meta if isinstance(meta, dict) else {}), **others}
        offset = offset if isinstance(offset, int) else None
        return Origin(line, offset, _string(record, "document"), spans_lines=False, meta=meta)
    own = ("text", "tokens") if text_key == "text" else (text_key,)
    meta = {key: record[key] for key in record if key not in own}
    name = unnamed if record.get("id") is None else _string({"id": str(record["id"])}, "id")
    return Origin(line, None, name, spans_lines=False, meta=meta)


def _string(record: dict[str, Any], key: str, required: bool = False) -> str:
    value = record.get(key)
    if value is None and not required:
        return ""
    if not isinstance(value, str):
        found = "" if key in record else f"; the keys are {', '.join(record) or 'none'}"
        raise _RecordError(f'expected a string under "{key}"{found}')
    if _NOT_TEXT.search(value):
        raise _RecordError(f'"{key}" holds a zero character or half a surrogate pair')
    return repair_unicode(value)


def _list(record: dict[str, Any], key: str) -> list[Any]:
    value = record.get(key) or []
    if not isinstance(value, list):
        raise _RecordError(f'expected a list under "{key}"')
    return value


def _read_sentence(record: dict[str, Any], origin: Origin) -> Sentence:
    tokens = [
        item if isinstance(item, dict) else {"text": item} for item in _list(record, "tokens")
    ]
    words = [_string(token, "text", required=True).strip() for token in tokens]
    if not words or not all(words):
        raise _RecordError('"tokens" is empty, or has an empty token')
    sentence = Sentence(words, _find_spaces(words, _string(record, "text")), origin=origin)
    for key, column in _COLUMNS.items():
        setattr(sentence, column, [_string(token, key).strip() for token in tokens])
    sentence.norms = ["" if n == w else n for n, w in zip(sentence.norms, words, strict=True)]
    if VERSION_KEY in record:
        sentence.phrases = _read_brackets(record, "phrases", len(words))
        sentence.functions = _read_brackets(record, "functions", len(words))
    return sentence


def _find_spaces(words: list[str], text: str) -> list[str]:
    """From the text rather than the offsets, so that a token can be split or joined by hand."""
    if not text:
        return []
    gaps, end = [], 0
    for word in words:
        start = text.find(word, end)
        if start < 0 or text[end:start].strip():
            raise _RecordError(f'the token `{word}` does not come next in "text"')
        gaps.append(text[end:start])
        end = start + len(word)
    if text[end:].strip():
        raise _RecordError('"text" goes on after the last token')
    return [*gaps[1:], " "]


def _read_brackets(record: dict[str, Any], key: str, size: int) -> list[Bracket]:
    brackets = []
    for span in _list(record, key):
        match span:
            case {"label": str(label), "start": int(start), "end": int(end)} if (
                re.fullmatch(LABEL, label) and 0 <= start < end <= size
            ):
                brackets.append(Bracket(label, start, end))
            case _:
                cause = f'each of "{key}" needs a label such as NP, and whole numbers start < end'
                raise _RecordError(f"{cause} ≤ {size}")
    return sorted(brackets, key=lambda bracket: (bracket.start, -bracket.end))


def _take_entities(record: dict[str, Any]) -> list[Entity] | None:
    """Takes them out of the record, whose other keys are passed on under `meta`."""
    if "entities" not in record:
        return None
    entities, size = [], len(_list(record, "tokens"))
    for span in _list(record, "entities"):
        match span:
            case {"label": str(), "start": int(start), "end": int(end)} if (
                label := _string(span, "label").strip()
            ) and 0 <= start < end <= size:
                entities.append(Entity(label, start, end, _string(span, "base")))
            case _:
                cause = 'each of "entities" needs a label, and whole numbers start < end'
                raise _RecordError(f"{cause} ≤ {size}")
    entities.sort(key=lambda entity: entity.start)
    if any(first.end > second.start for first, second in pairwise(entities)):
        raise _RecordError('two of "entities" overlap')
    del record["entities"]
    return entities


def _read_tree(tokens: list[Any], source: str, line: int) -> list[Dependency] | None:
    tokens = [token if isinstance(token, dict) else {} for token in tokens]
    tree = [Dependency(token.get("head"), _string(token, "deprel").strip()) for token in tokens]
    if all(head is None and not label for head, label in tree):
        return None
    for head, _ in tree:
        if head is not None and not (type(head) is int and 0 <= head < len(tree)):
            cause = f'each "head" must be null or a whole number from 0 to {len(tree) - 1}'
            raise tree_error(source, line, cause)
    return checked_tree(tree, source, [line] * len(tree))


FORMATS = (
    InputFormat(
        "jsonl",
        read_jsonl,
        (".jsonl", ".ndjson", ".json"),
        lambda file: bool(re.match(r'\s*\{\s*"', file.start)),
        trusts_suffix=True,
        options=(TEXT_COLUMN,),
    ),
    OutputFormat.of(Writer("jsonl", write_doc, ".jsonl"), holds=ALL_LAYERS),
)
