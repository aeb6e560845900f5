"""The work that any process can do: from a batch of input to its finished output."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from itertools import groupby
from typing import cast

from spacy.tokens import Doc

from ..formats import docs
from ..formats.entities import STAGE
from ..formats.interface import AnnotatedDoc, Keep, Output
from ..formats.sentence import Markup, Passage, Sentence
from ..tagset import read_tag, write_tag
from .loading import Recipe, find_stage
from .task import Batch, Task

# Until the vocabulary has this many strings, words stay in it and in the tokenizer's cache, and so
# do most of the common ones. Later words are dropped after each batch.
_LASTING_STRINGS = 20_000

_KEPT_COLUMNS = {
    "icenlp_normalizer": "norms",
    "icenlp_tagger": "tags",
    "icenlp_lemmatizer": "lemmas",
}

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


@contextmanager
def _using(recipe: Recipe) -> Iterator["Annotator"]:
    global _annotator
    with _lock:
        if _annotator is None or _annotator.recipe != recipe:
            _annotator = Annotator(recipe)
        nlp = _annotator.nlp
        with nlp.memory_zone() if len(nlp.vocab.strings) > _LASTING_STRINGS else nullcontext():
            yield _annotator


def _add_entities(task: Task, doc: Doc, sentences: list[Sentence], kept: list[Sentence]) -> None:
    if not task.writer.stages.get(STAGE):
        return
    if kept:
        docs.put_entities(doc, kept)
    docs.add_entities(doc, sentences)
    for sentence, original in zip(sentences, kept, strict=False):
        bases = {entity.start: entity.base for entity in original.entities or ()}
        sentence.entities = [
            entity._replace(base=bases.get(entity.start) or entity.base)
            for entity in sentence.entities or ()
        ]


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
        items = [self._tokenise(item) for item in batch.items if not isinstance(item, Markup)]
        for (keep, _), group in groupby(items, lambda item: self._kind(item, batch.keep)):
            if keep is not None:
                given = cast(list[Sentence], list(group))
                doc, sentences = self._annotate_sentences(task, keep, given)
                _add_entities(task, doc, sentences, given if batch.keep == Keep.SPANS else [])
                yield doc, sentences
                continue
            for passage in group:
                doc = self._run(task, self.nlp.make_doc(passage.text))
                sentences = docs.doc_sentences(doc, passage.origin)
                _add_entities(task, doc, sentences, [])
                yield doc, sentences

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

    def _annotate_sentences(
        self, task: Task, keep: Keep, given: list[Sentence]
    ) -> tuple[Doc, list[Sentence]]:
        doc = docs.make_doc(self.nlp.vocab, given)
        if keep == Keep.TOKENS:
            doc = self._run(task, doc)
        else:
            given = [self._in_tagset(sentence) for sentence in given]
            doc = self._run(task, doc, given)
            docs.put_features(doc, given)
        if keep == Keep.SPANS:
            # The parser has still run: its verb links hold for the spans that it agrees on.
            docs.put_spans(doc, given)
        sentences = docs.doc_sentences(doc)
        for sentence, original in zip(sentences, given, strict=True):
            sentence.spaces, sentence.origin = original.spaces, original.origin
            sentence.lines = original.lines
        return doc, sentences

    def _in_tagset(self, sentence: Sentence) -> Sentence:
        if not (tagset := self.recipe.tagset):
            return sentence
        tags = [
            write_tag(inner, word, tagset) if (inner := read_tag(tag)) else tag
            for word, tag in zip(sentence.words, sentence.tags, strict=True)
        ]
        return replace(sentence, tags=tags)

    def _run(self, task: Task, doc: Doc, kept: list[Sentence] | None = None) -> Doc:
        for factory, pipe, is_enabled in self.stages:
            is_wanted = task.writer.stages.get(factory, is_enabled)
            if is_wanted and not (kept and factory == "icenlp_tagger"):
                doc = pipe(doc)
            if kept and factory in _KEPT_COLUMNS:
                docs.put_column(doc, kept, _KEPT_COLUMNS[factory])
        return doc
