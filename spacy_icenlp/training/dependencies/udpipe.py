"""UDPipe 1, trained on the same treebanks with its own tagger, to measure our parser against."""

import json
import random
import time
from collections.abc import Iterable, Iterator
from pathlib import Path
from types import ModuleType
from typing import Any

from ...common.errors import InputError
from ...common.textfile import read_text
from ...dependencies.guidelines import ROOT
from .gold import Tree, treebank_files

_MODEL, _RECORD = "model.udpipe", "training.json"


def _library() -> ModuleType:
    try:
        from ufal import udpipe
    except ImportError:
        cause = 'it is not installed; run `pip install -e ".[benchmark]"`'
        raise InputError("ufal.udpipe", None, cause) from None
    return udpipe


def train(treebank: Path, tagger: str, parser: str, folder: Path) -> None:
    """`tagger` and `parser` are UDPipe's own options; what they leave out keeps its default."""
    udpipe = _library()
    sentences = [one for file in treebank_files(treebank) for one in _read(file)]
    # Its tagger learns in the order given, and would end on the last text's habits.
    random.Random(0).shuffle(sentences)
    error, started = udpipe.ProcessingError(), time.process_time()
    model = udpipe.Trainer.train("morphodita_parsito", sentences, [], "none", tagger, parser, error)
    if error.occurred():
        raise InputError("UDPipe", None, error.message)
    minutes = round((time.process_time() - started) / 60)
    folder.mkdir(parents=True, exist_ok=True)
    (folder / _MODEL).write_bytes(model)
    record = {"tagger": tagger, "parser": parser, "minutes": minutes}
    (folder / _RECORD).write_text(json.dumps(record), "utf-8")


def _read(path: Path) -> Iterator[Any]:
    udpipe = _library()
    reader, error = udpipe.InputFormat.newConlluInputFormat(), udpipe.ProcessingError()
    reader.setText(read_text(path))
    while reader.nextSentence(sentence := udpipe.Sentence(), error):
        yield sentence
    if error.occurred():
        raise InputError(str(path), None, error.message)


def is_trained(folder: Path) -> bool:
    return (folder / _RECORD).is_file()


class UDPipe:
    def __init__(self, folder: Path) -> None:
        self._model = _library().Model.load(str(folder / _MODEL))
        if self._model is None:
            raise InputError(str(folder / _MODEL), None, "not a model of UDPipe 1")
        record = json.loads(read_text(folder / _RECORD))
        self.description = (
            f"UDPipe 1 was trained on the same trees, with its own tagger, for {record['minutes']} "
            f"minutes: the tagger with `{record['tagger']}`, the parser with `{record['parser']}`. "
            "Its default options take many hours and would score higher. It has no dictionary but "
            "the treebanks, and does not favour their modern part."
        )

    def parse(self, trees: Iterable[Tree]) -> Iterator[Tree]:
        udpipe = _library()
        for tree in trees:
            sentence = udpipe.Sentence()
            for form in tree.forms:
                sentence.addWord(form)
            self._model.tag(sentence, udpipe.Model.DEFAULT)
            self._model.parse(sentence, udpipe.Model.DEFAULT)
            words = list(sentence.words)[1:]
            heads = [(word.head or word.id) - 1 for word in words]
            yield Tree(tree.forms, heads, [word.deprel if word.head else ROOT for word in words])
