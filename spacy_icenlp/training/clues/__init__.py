"""Clues to government from outside the tagged corpora. They feed the rules' tables alone."""

import sys
from collections.abc import Sequence
from pathlib import Path

from ...common.errors import InputError
from ...morphy.analyzer import Analyzer
from ..corpus import Text, read_texts
from ..government import Observations, count_government, observe_cases
from ..lexicon import count_lexicon
from ..readers import iceerror
from .frames import read_frames
from .untagged import label

# The file in a converted corpus's folder.
CLUES = "clues.jsonl"
# What a sentence of each source counts as. One of old tagged text counts as 1, and of modern as 2.
_WEIGHTS = {"reynir": 6, "iceerror": 1}


def gather_clues(assets: Path, tagged: Sequence[Text]) -> list[Text]:
    """GreynirEngine's frames, and the error corpus's corrected text as `tagged` lets us read it."""
    clues = []
    try:
        clues.append(Text("reynir", True, read_frames()))
    except InputError as error:
        _go_without(error)
    try:
        files = iceerror.corpus_files(assets)
    except InputError as error:
        _go_without(error)
        return clues
    sentences = (each.corrected for path in files for each in iceerror.read_sentences(path))
    analyzer = Analyzer(count_lexicon(tagged))
    labelled = label(filter(None, sentences), analyzer, count_government(tagged))
    return [*clues, Text("iceerror", True, list(labelled))]


def read_clues(corpus: Path) -> list[Observations]:
    """What `Government` takes. Reading is slow, so do it once."""
    path = corpus / CLUES
    if not path.exists():
        _go_without(InputError(str(path), None, "not found; the convert step writes it"))
        return []
    return [observe_cases(text, _WEIGHTS[text.name]) for text in read_texts(path)]


def _go_without(error: InputError) -> None:
    """The first release trained without these sources, and its setups must go on working."""
    print(f"warning: {error}. The tables of government are counted without it.", file=sys.stderr)
