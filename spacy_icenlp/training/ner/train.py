"""Trains `icenlp_ner`: the shipped model from the corpora, or a user's from IOB files."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from pathlib import Path

from spacy.language import Language
from spacy.tokens import Doc

from ...ner import knowledge
from ...ner.component import EntityRecognizer
from ...ner.matches import LABELS, NAME_LABELS, Match
from ...ner.model import Weights
from ..assemble import load_with
from .extra import (
    from_a_long_word,
    nameless_news,
    with_hyphens_apart,
    with_listed_names,
    with_new_beginnings,
    with_unknown_names,
)
from .fitting import Sample, blank_weights, fit
from .lists import FOLDER, bin_kinds, read_names
from .sentences import CorpusSentences, Sentence, read_brackets, read_iob, read_offsets

NAME = EntityRecognizer.factory
# The components that the recogniser does not read.
_UNREAD = (
    "icenlp_sentencizer",
    "icenlp_parser",
    "icenlp_agreement",
    "icenlp_dependencies",
    "icenlp_relations",
)
_PATRONYMS = ("son", "sonr", "sonar", "syni", "dóttir", "dóttur")


def load(
    pipeline: str | Path, spelling: str | None = None, disable: Sequence[str] = _UNREAD
) -> Language:
    """The pipeline with a recogniser, disabled. By default each Doc is one sentence."""
    return load_with(pipeline, NAME, (*disable, NAME), spelling=spelling)


def recognizer(nlp: Language, files: Mapping[str, bytes] | None = None) -> EntityRecognizer:
    pipe = nlp.get_pipe(NAME)
    assert isinstance(pipe, EntityRecognizer)
    if files is not None:
        pipe.replace_files(files)
    return pipe


def analyse(nlp: Language, sentences: Iterable[Sentence]) -> Iterator[Doc]:
    return nlp.pipe(
        Doc(nlp.vocab, words, sent_starts=[at == 0 for at in range(len(words))])
        for words, _ in sentences
    )


def train(pipeline: str | Path, assets: Path, folder: Path = FOLDER) -> dict[str, bytes]:
    from .kinds import learn_knowledge
    from .neighbours import read_pairs

    nlp = load(pipeline)
    modern, old = modern_sentences(nlp, assets, folder), saga_sentences(assets)
    docs = [*analyse(nlp, modern), *analyse(load(pipeline, "old-norse"), old)]
    files = {knowledge.FILE: learn_knowledge(read_pairs(), folder).to_bytes()}
    return learn(nlp, docs, modern + old, files | blank_weights(NAME_LABELS).to_files())


def learn(
    nlp: Language, docs: Iterable[Doc], sentences: Iterable[Sentence], files: Mapping[str, bytes]
) -> dict[str, bytes]:
    """The recogniser's `files` after it has learned from the analysed sentences."""
    pipe = recognizer(nlp, files)
    samples = [
        sample(pipe, doc, sentence.entities) for doc, sentence in zip(docs, sentences, strict=True)
    ]
    weights = fit(samples, pipe.engine.names.knowledge, Weights.from_files(files))
    return {**files, **weights.to_files()}


def sample(pipe: EntityRecognizer, doc: Doc, entities: Sequence[Match]) -> Sample:
    """Dates and amounts are left to the rules, and so is a name that they have touched."""
    _, reading = pipe.read(doc)
    taken, names = reading.text.taken, []
    for entity in reading.in_text(entities):
        start, end, label = entity
        if any(taken[start:end]) or label in LABELS and label not in NAME_LABELS:
            taken[start:end] = b"\1" * (end - start)
        else:
            names.append(entity)
    return Sample(reading, names)


def modern_sentences(nlp: Language, assets: Path, folder: Path) -> list[Sentence]:
    paths = [folder / "everyday.txt", *sorted((folder / "genres").glob("*.txt"))]
    written = [one for path in paths for one in read_brackets(path, nlp)]
    sentences = [*read_offsets(folder / "train.tsv", CorpusSentences(assets)), *written]
    names = read_names(folder)
    return [
        *sentences,
        # They count twice, since the news and the sagas far outnumber them.
        *written,
        *with_listed_names(sentences, names),
        *with_unknown_names(sentences, names),
        *with_hyphens_apart(sentences),
        *nameless_news(assets),
        *(_recased(one, [word.upper() for word in one.words]) for one in sentences[::25]),
        *(_recased(one, [word.lower() for word in one.words]) for one in sentences[1::50]),
    ]


def saga_sentences(assets: Path) -> list[Sentence]:
    """With variants: some lose their capitals, as in manuscripts."""
    every = map(_in_our_scheme, read_iob(assets / "medieval-ner" / "train.txt"))
    sentences = list(filter(_is_clear, every))
    # Few keep their first capital, or a common noun in an edition would pass for a name.
    return [
        *sentences,
        *with_new_beginnings(sentences),
        *from_a_long_word(sentences[::6]),
        *(_recased(one, [word.lower() for word in one.words]) for one in sentences[::8]),
        *(
            _recased(one, one.words[:1] + [word.lower() for word in one.words[1:]])
            for one in sentences[1::24]
        ),
    ]


def _is_clear(sentence: Sentence) -> bool:
    """Names side by side may be one name or two, and some persons are left unlabelled."""
    words, entities = sentence
    labelled = {at for start, end, _ in entities for at in range(start, end)}
    return all(first.end < second.start for first, second in pairwise(entities)) and not any(
        word.istitle() and at not in labelled and "person" in bin_kinds(word)
        for at, word in enumerate(words[1:], 1)
    )


def _recased(sentence: Sentence, words: list[str]) -> Sentence:
    return sentence._replace(words=words)


def _in_our_scheme(sentence: Sentence) -> Sentence:
    """medieval-ner leaves out peoples and some places, and often parts a name from its patronym."""
    words = [word.replace("<dash>", "-") for word in sentence.words]
    entities: list[Match] = []
    for start, end, label in sentence.entities:
        follows = entities and entities[-1][1:] == (start, label)
        if follows and words[start].endswith(_PATRONYMS):
            entities[-1] = entities[-1]._replace(end=end)
        elif words[start][0].isupper():
            entities.append(Match(start, end, label))
    labelled = {at for start, end, _ in entities for at in range(start, end)}
    entities += [
        Match(at, at + 1, label)
        for at, word in enumerate(words[1:], 1)
        if at not in labelled and word.istitle()
        for kind, label in (("people", "MISC"), ("place", "LOC"))
        if bin_kinds(word) == {kind}
    ]
    return Sentence(words, sorted(entities))
