"""The work that any process can do: from a batch of input to its finished output."""

import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, replace
from functools import cache
from itertools import groupby
from typing import cast

from spacy.tokens import Doc

from ..formats import docs
from ..formats.doc_layers import add_layers
from ..formats.interface import AnnotatedDoc, Keep, Output, Writer
from ..formats.sentence import Markup, Origin, Passage, Sentence
from ..normalizer.component import Normalizer
from ..tagset import read_tag, write_tag
from .loading import ADDABLE, Recipe, find_stage
from .task import Batch, Task

# Until the vocabulary has this many strings, words stay in it and in the tokenizer's cache, and so
# do most of the common ones. Later words are dropped after each batch.
_LASTING_STRINGS = 20_000

_KEPT_COLUMNS = {
    "icenlp_normalizer": "norms",
    "icenlp_tagger": "tags",
    "icenlp_lemmatizer": "lemmas",
}
# These build on features and spans, so they wait for those that are kept.
_LATE_STAGES = ("icenlp_dependencies", "icenlp_relations")

# A component's factory, and the component if it is to run.
_Step = tuple[str, Callable[[Doc], Doc] | None]

# A pipeline serves one batch at a time, even in a Dask worker with several threads.
_lock = threading.Lock()
_annotator: "Annotator | None" = None


def annotate_batch(task: Task, batch: Batch) -> Output:
    output: Output = []
    with _using(task.recipe) as annotator:
        for is_markup, items in groupby(batch.items, lambda item: isinstance(item, Markup)):
            if is_markup:
                output += items
                continue
            for doc, sentences in annotator.annotate(task, batch._replace(items=list(items))):
                annotated = AnnotatedDoc(annotator.nlp, doc, sentences, batch.source)
                output += task.writer.write(annotated)
    return output


def segment(recipe: Recipe, text: str) -> list[list[tuple[int, int]]]:
    with _using(recipe) as annotator:
        doc = annotator.nlp.make_doc(text)
        for factory, pipe, is_enabled in annotator.stages:
            if factory == "icenlp_sentencizer" and is_enabled:
                doc = pipe(doc)
        return docs.token_bounds(doc)


def respell(recipe: Recipe, words: Sequence[str], spelling: str | None) -> list[str]:
    """The words' norms under a spelling, or else by the pipeline's own normaliser."""
    with _using(recipe) as annotator:
        pipes = [
            _other_normalizer(spelling) if spelling else pipe
            for factory, pipe, is_enabled in annotator.stages
            if factory == Normalizer.factory and is_enabled
        ]
        if not pipes:
            return list(words)
        return [token.norm_ for token in pipes[0](Doc(annotator.nlp.vocab, list(words)))]


@cache
def _other_normalizer(spelling: str) -> Normalizer:
    return Normalizer(Normalizer.factory, spelling, None)


@contextmanager
def _using(recipe: Recipe) -> Iterator["Annotator"]:
    global _annotator
    with _lock:
        if _annotator is None or _annotator.recipe != recipe:
            _annotator = Annotator(recipe)
        nlp = _annotator.nlp
        with nlp.memory_zone() if len(nlp.vocab.strings) > _LASTING_STRINGS else nullcontext():
            yield _annotator


@dataclass
class _Part:
    """A Doc of a batch, made of given sentences or of a passage from `origin`."""

    doc: Doc
    keep: Keep
    given: list[Sentence]
    origin: Origin | None = None

    def sentences(self) -> list[Sentence]:
        sentences = docs.doc_sentences(self.doc, self.origin)
        if self.given:
            for sentence, original in zip(sentences, self.given, strict=True):
                sentence.spaces, sentence.origin = original.spaces, original.origin
                sentence.lines = original.lines
        return sentences


class Annotator:
    def __init__(self, recipe: Recipe) -> None:
        self.recipe = recipe
        self.nlp = nlp = recipe.load()
        self.stages = [
            (nlp.get_pipe_meta(name).factory, pipe, name not in nlp.disabled)
            for name, pipe in nlp.components
        ]
        # Passages have a limit of their own.
        nlp.max_length = 1 << 30

    def annotate(self, task: Task, batch: Batch) -> Iterator[tuple[Doc, list[Sentence]]]:
        for factory, is_wanted in task.writer.stages.items():
            if is_wanted:
                find_stage(self.nlp, factory)
        early, late = self._plan(task.writer)
        items = [self._tokenise(item) for item in batch.items if not isinstance(item, Markup)]
        parts = list(self._parts(items, batch.keep))
        _run(early, parts)
        for part in parts:
            if part.keep != Keep.TOKENS:
                docs.put_features(part.doc, part.given)
            if part.keep == Keep.SPANS:
                # The parser has still run: its verb links hold for the spans that it agrees on.
                docs.put_spans(part.doc, part.given)
        _run(late, parts)
        for part in parts:
            sentences = part.sentences()
            kept = part.given if batch.keep == Keep.SPANS else []
            add_layers(task.writer.layers, part.doc, sentences, kept)
            yield part.doc, sentences

    def _parts(self, items: list[Passage | Sentence], wanted: Keep) -> Iterator[_Part]:
        for (keep, _), group in groupby(items, lambda item: self._kind(item, wanted)):
            if keep is None:
                for passage in group:
                    yield _Part(self.nlp.make_doc(passage.text), Keep.TOKENS, [], passage.origin)
                continue
            given = cast(list[Sentence], list(group))
            if keep != Keep.TOKENS:
                given = list(map(self._in_tagset, given))
            yield _Part(docs.make_doc(self.nlp.vocab, given), keep, given)

    def _tokenise(self, item: Passage | Sentence) -> Passage | Sentence:
        if not (isinstance(item, Passage) and item.is_one_sentence):
            return item
        return docs.doc_sentences(self.nlp.make_doc(item.text), item.origin)[0]

    @staticmethod
    def _kind(item: Passage | Sentence, keep: Keep) -> tuple[Keep | None, str]:
        """Neighbours of one kind share a Doc. Nothing can be kept that the input lacks."""
        if isinstance(item, Passage):
            return None, ""
        if not any(item.tags):
            keep = Keep.TOKENS
        elif keep == Keep.SPANS and not (item.phrases or item.functions):
            keep = Keep.TAGS
        return keep, item.origin.document

    def _in_tagset(self, sentence: Sentence) -> Sentence:
        if not (tagset := self.recipe.tagset):
            return sentence
        tags = [
            write_tag(inner, word, tagset) if (inner := read_tag(tag)) else tag
            for word, tag in zip(sentence.words, sentence.tags, strict=True)
        ]
        return replace(sentence, tags=tags)

    def _plan(self, writer: Writer) -> tuple[list[_Step], list[_Step]]:
        """The stages before the first late one that runs, and the others."""
        steps = []
        for factory, pipe, is_enabled in self.stages:
            # A saved pipeline may enable a component whose input this writer leaves out.
            has_input = factory not in ADDABLE or all(writer.stages.values())
            is_wanted = writer.stages.get(factory, is_enabled and has_input)
            steps.append((factory, pipe if is_wanted else None))
        late = (at for at, (factory, pipe) in enumerate(steps) if pipe and factory in _LATE_STAGES)
        first = next(late, len(steps))
        return steps[:first], steps[first:]


def _run(steps: list[_Step], parts: list[_Part]) -> None:
    """Each component gets all the Docs at once, which is much quicker for short ones."""
    untagged = [part for part in parts if part.keep == Keep.TOKENS]
    tagged = [part for part in parts if part.keep != Keep.TOKENS]
    for factory, pipe in steps:
        if pipe is not None:
            chosen = untagged if factory == "icenlp_tagger" else parts
            before = [part.doc for part in chosen]
            after = pipe.pipe(before) if hasattr(pipe, "pipe") else map(pipe, before)
            for part, doc in zip(chosen, after, strict=True):
                part.doc = doc
        if factory in _KEPT_COLUMNS:
            for part in tagged:
                docs.put_column(part.doc, part.given, _KEPT_COLUMNS[factory])
