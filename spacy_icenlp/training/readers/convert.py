"""The public corpora and our own sentences as training and tuning texts, in one convention."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from ...common.errors import InputError
from ...common.pipe import collection_paused
from ...common.textfile import read_source
from ..corpus import Text
from . import everyday, greynir, treebank
from .brackets import read_trees
from .conllu import Tree, read_conllu
from .draft import Draft
from .ranking import Ranking
from .slices import TEXT_SIZE, group

TEST_ONLY = "1250.sturlunga"
FIRST_MODERN_YEAR = 1900
TUNING_EVERY = 10
_SAGA = re.compile(r"icepahc/1[1-4]\d\d\..*\.nar-(sag|his)")
BELL = ["Forseti", "hringir", "."]

Document = list[list[Draft]]


class _Unfinished(NamedTuple):
    name: str
    modern: bool
    sentences: Document


# Scanning a million live drafts for cycles would nearly double the time.
@collection_paused()
def convert(assets: Path, own: Path = everyday.FOLDER) -> tuple[list[Text], list[Text]]:
    """The training texts, and the texts that are set aside for tuning."""
    own_texts = everyday.training_texts(own)
    news, tuning_news = _greynir(assets)
    training = [*_treebanks(assets), *_slices("greynir", news)]
    tuning = list(_slices("greynir-dev", tuning_news))
    ranking = Ranking([word for text in training for words in text.sentences for word in words])

    def finish(text: _Unfinished) -> Text:
        sentences = [[ranking.finish(word) for word in words] for words in text.sentences]
        return Text(text.name, text.modern, sentences)

    return [*map(finish, training), *own_texts], list(map(finish, tuning))


def is_saga(text: Text) -> bool:
    """IcePaHC names a text by its year and genre."""
    return bool(_SAGA.fullmatch(text.name))


def is_set_aside(path: Path) -> bool:
    """Whether a file of GreynirCorpus is for tuning."""
    return int(re.sub(r"\D", "", path.stem)) % TUNING_EVERY == 0


def corpus_files(folder: Path, pattern: str) -> list[Path]:
    paths = sorted(folder.glob(pattern))
    if not paths:
        raise InputError(str(folder), None, f"no {pattern} files here; fetch the corpora first")
    return paths


def _treebanks(assets: Path) -> Iterator[_Unfinished]:
    historical = {
        path.stem: list(read_conllu(read_source(path)))
        for path in corpus_files(assets / "icepahc", "*.conllu")
        if not path.name.startswith(TEST_ONLY)
    }
    modern = [
        tree
        for path in corpus_files(assets / "ud-modern", "*.conllu")
        for tree in read_conllu(read_source(path))
    ]
    habits = treebank.Habits(
        tree.rows for trees in (*historical.values(), modern) for tree in trees
    )

    def repaired(tree: Tree, is_modern: bool) -> Document:
        return list(_sentences(_without_bell(treebank.repair(tree.rows, habits, is_modern))))

    for stem, trees in historical.items():
        is_modern = int(stem[:4]) >= FIRST_MODERN_YEAR
        sentences = [words for tree in trees for words in repaired(tree, is_modern)]
        yield _Unfinished(f"icepahc/{stem}", is_modern, sentences)
    documents: dict[str, Document] = {}
    seen: set[tuple[str, ...]] = set()
    for tree in modern:
        for words in repaired(tree, True):
            if (forms := tuple(word.form for word in words)) not in seen:
                seen.add(forms)
                documents.setdefault(tree.name.partition(",")[0], []).append(words)
    yield from _slices("ud-modern", (documents[name] for name in sorted(documents)))


def _without_bell(words: list[Draft]) -> list[Draft]:
    """Parliament's transcripts note the Speaker's bell in the middle of sentences."""
    for index in range(1, len(words) - 2):
        if words[index].form == BELL[0] and [one.form for one in words[index:][:3]] == BELL:
            return _without_bell(words[:index] + words[index + 3 :])
    return words


def _sentences(words: list[Draft]) -> Iterator[list[Draft]]:
    """The treebanks often put several sentences in one tree."""
    start = 0
    for index in range(1, len(words)):
        if words[index - 1].form == "." and words[index].form[0].isupper():
            yield words[start:index]
            start = index
    yield words[start:]


def _greynir(assets: Path) -> tuple[list[Document], list[Document]]:
    paths = corpus_files(assets / "greynir" / "devset" / "psd", "*.gld")
    tagged = greynir.TaggedText(read_source(assets / "iceparser" / "dev.tags.sent"))
    training: list[Document] = []
    tuning: list[Document] = []
    for path in paths:
        sentences = map(tagged.align, read_trees(read_source(path)))
        part = tuning if is_set_aside(path) else training
        part.append([greynir.repair(tokens) for tokens in sentences if tokens])
    return training, tuning


def _slices(corpus: str, documents: Iterable[Document]) -> Iterator[_Unfinished]:
    for number, sentences in enumerate(group(documents, TEXT_SIZE), 1):
        yield _Unfinished(f"{corpus}/{number:02}", True, sentences)
