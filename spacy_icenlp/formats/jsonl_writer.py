"""Writing JSON Lines: a record a sentence, with offsets."""

import json
import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

from .interface import AnnotatedDoc, Output
from .pieces import LONG_SENTENCE, sentence_piece
from .sentence import NUMBER, Sentence

FORMAT_VERSION = 1
VERSION_KEY = "icenlp_format"

# JSON leaves the first three as they are, but some readers end a line at them.
_NEEDS_ESCAPE = re.compile("[\x85\u2028\u2029\ud800-\udfff]")
_ENCODER = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"))


def write_doc(annotated: AnnotatedDoc) -> Output:
    from .docs import add_confidences, add_links

    add_confidences(annotated.doc, annotated.sentences)
    add_links(annotated.doc, annotated.sentences)
    return [sentence_piece(write_jsonl, sentence) for sentence in annotated.sentences]


def write_jsonl(sentence: Sentence) -> Iterator[str]:
    origin = sentence.origin
    place = {"document": origin.document, "offset": origin.offset, "text": sentence.text}
    yield f'{{"{VERSION_KEY}":{FORMAT_VERSION},"sentence":{NUMBER},{_contents(place)}'
    yield from _array("tokens", _tokens(sentence))
    yield from _array("phrases", (bracket._asdict() for bracket in sentence.phrases))
    functions = (
        {**span._asdict(), "head": sentence.heads.get(span), "verb": sentence.verbs.get(span)}
        for span in sentence.functions
    )
    yield from _array("functions", functions)
    if sentence.entities is not None:
        yield from _array("entities", (entity._asdict() for entity in sentence.entities))
    if origin.meta:
        yield "," + _contents({"meta": origin.meta})
    yield "}\n"


def _tokens(sentence: Sentence) -> Iterator[dict[str, Any]]:
    for index, (word, start) in enumerate(zip(sentence.words, sentence.starts(), strict=True)):
        token = {
            "text": word,
            "start": start,
            "end": start + len(word),
            "norm": sentence.norms[index] or word,
            "lemma": sentence.lemmas[index],
            "tag": sentence.tags[index],
            "pos": sentence.pos[index],
            "morph": sentence.feats[index],
            "confidence": sentence.confidences[index],
        }
        if sentence.tree:
            token["head"], token["deprel"] = sentence.tree[index]
        yield token


def _array(key: str, items: Iterator[dict[str, Any]]) -> Iterator[str]:
    yield f',"{key}":['
    comma = ""
    while some := list(islice(items, LONG_SENTENCE)):
        yield comma + _contents(some)
        comma = ","
    yield "]"


def _contents(value: list[Any] | dict[str, Any]) -> str:
    """As JSON, without the brackets around it."""
    return _NEEDS_ESCAPE.sub(lambda match: f"\\u{ord(match[0]):04x}", _ENCODER.encode(value)[1:-1])
