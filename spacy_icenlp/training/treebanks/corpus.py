"""The repaired treebanks as texts for training, tuning and testing, and as CoNLL-U."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from ...common.textfile import read_source
from ..readers.brackets import read_trees
from ..readers.conllu import read_conllu
from ..readers.convert import BELL, TEST_ONLY, corpus_files, is_set_aside
from ..readers.greynir import TaggedText
from . import greynir, icepahc
from .brackets import with_brackets
from .convention import repair
from .faults import faults, join_roots
from .tree import Sentence, Word

_NEWS = "greynir-2019-news"


class Text(NamedTuple):
    # The treebank, the year and the title: "icepahc-1350-marta.rel-sag".
    name: str
    sentences: list[Sentence]


def training_texts(assets: Path) -> Iterator[Text]:
    """Without the sentences in which a fault remains."""
    for name, sentences in repaired_texts(assets):
        sound = [one for one in sentences if not any(faults(one))]
        yield Text(name, sound)
        if name == _NEWS:
            yield Text(f"{name}-brackets", list(with_brackets(sound)))


def repaired_texts(assets: Path) -> Iterator[Text]:
    yield Text(_NEWS, list(_greynir(assets, set_aside=False)))
    yield from _modern(assets)
    for path in corpus_files(assets / "icepahc", "*.conllu"):
        if not path.name.startswith(TEST_ONLY):
            yield _icepahc(path)


def tuning_text(assets: Path) -> Text:
    """Every sentence of the tenth of GreynirCorpus that is set aside."""
    return _whole(Text("greynir-2019-tuning", list(_greynir(assets, set_aside=True))))


def sturlunga(assets: Path) -> Text:
    """Every sentence of the saga that is kept for testing."""
    return _whole(_icepahc(corpus_files(assets / "icepahc", f"{TEST_ONLY}*.conllu")[0]))


def _whole(text: Text) -> Text:
    for sentence in text.sentences:
        join_roots(sentence)
    return text


def _greynir(assets: Path, *, set_aside: bool) -> Iterator[Sentence]:
    paths = corpus_files(assets / "greynir" / "devset" / "psd", "*.gld")
    tagged = TaggedText(read_source(assets / "iceparser" / "dev.tags.sent"))
    for path in paths:
        if is_set_aside(path) == set_aside:
            for terminals in filter(None, read_trees(read_source(path))):
                yield repair(greynir.read_sentence(terminals, tagged))


def _icepahc(path: Path) -> Text:
    trees = read_conllu(read_source(path))
    sentences = [repair(one) for tree in trees for one in icepahc.read_sentences(tree.rows)]
    return Text("icepahc-" + path.stem.replace(".", "-", 1), sentences)


def _modern(assets: Path) -> Iterator[Text]:
    """A text for each source and year, without repeats or the Speaker's bell."""
    texts: dict[str, list[Sentence]] = {}
    seen: set[str] = set()
    for path in corpus_files(assets / "ud-modern", "*.conllu"):
        for tree in read_conllu(read_source(path)):
            year = re.search(r"\d{4}", tree.name)
            name = f"modern-{year[0] if year else ''}-{tree.name.partition('_')[0].lower()}"
            for sentence in icepahc.read_sentences(tree.rows):
                text = " ".join(word.form for word in sentence)
                if text not in seen and " ".join(BELL) not in text:
                    seen.add(text)
                    texts.setdefault(name, []).append(repair(sentence))
    return (Text(name, texts[name]) for name in sorted(texts))


def write_treebanks(assets: Path, folder: Path) -> None:
    """Write a CoNLL-U file for each text, in `train`, `tuning` and `test` under the folder."""
    _write(training_texts(assets), folder / "train")
    _write([tuning_text(assets)], folder / "tuning")
    _write([sturlunga(assets)], folder / "test")


def _write(texts: Iterable[Text], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for text in texts:
        (folder / f"{text.name}.conllu").write_text(to_conllu(text), "utf-8")


def to_conllu(text: Text) -> str:
    return "".join(
        f"# sent_id = {text.name}-{number}\n# text = {' '.join(word.form for word in sentence)}\n"
        + "".join(map(_row, sentence))
        + "\n"
        for number, sentence in enumerate(text.sentences, 1)
    )


def _row(word: Word) -> str:
    verb_form = "Part" if word.verb_form == "Pres" else word.verb_form
    features = {"Case": word.case, "VerbForm": verb_form}
    feats = "|".join(f"{name}={value}" for name, value in features.items() if value) or "_"
    head = word.head.place + 1 if word.head else 0
    columns = word.place + 1, word.form, word.lemma, word.pos, "_", feats, head, word.relation
    return "\t".join(map(str, columns)) + "\t_\t_\n"
