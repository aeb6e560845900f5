"""Clues to government from outside the tagged corpora. They feed the rules' tables alone."""

from collections.abc import Sequence
from pathlib import Path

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
    frames = read_frames()
    untagged = (
        sentence.corrected
        for path in iceerror.corpus_files(assets)
        for sentence in iceerror.read_sentences(path)
        if sentence.corrected
    )
    labelled = label(untagged, Analyzer(count_lexicon(tagged)), count_government(tagged))
    return [Text("reynir", True, frames), Text("iceerror", True, list(labelled))]


def read_clues(corpus: Path) -> list[Observations]:
    """What `count_government` takes. Reading is slow, so do it once for all the folds."""
    return [observe_cases(text, _WEIGHTS[text.name]) for text in read_texts(corpus / CLUES)]
