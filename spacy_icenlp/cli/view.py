"""`icenlp view`."""

import sys
from collections.abc import Iterator
from html import escape
from pathlib import PurePath

from ..formats.interface import AnnotatedDoc, Keep, Output, Writer
from ..formats.pieces import sentence_piece
from ..formats.sentence import Sentence
from ..view.page import PAGE_END, page_start
from .inputs import given_paths, printable
from .messages import CommandError
from .options import InputOptions, KeepOption, LayerOptions, OutputOption, WorkerOptions
from .run import run


def view(
    source: InputOptions,
    keep: KeepOption = None,
    output: OutputOption = None,
    *,
    pipeline: LayerOptions,
    speed: WorkerOptions,
) -> None:
    """Draw the analysis as an HTML page that needs nothing but a browser."""
    if output is None and sys.stdout is not None and sys.stdout.isatty():
        raise CommandError("name a file for the page, as in -o page.html")
    paths = given_paths(source)
    title = printable(PurePath(paths[0]).name) if len(paths) == 1 else ""
    header = page_start(title.strip("-") or "Icelandic text")
    writer = Writer("view", _draw, ".html", header, PAGE_END).with_layers(pipeline.layers)
    run(writer, source, pipeline, speed, output, keep or Keep.SPANS)


def _draw(annotated: AnnotatedDoc) -> Output:
    from ..formats.docs import add_links

    add_links(annotated.doc, annotated.sentences)
    return [sentence_piece(_draw_sentence, sentence) for sentence in annotated.sentences]


def _draw_sentence(sentence: Sentence) -> Iterator[str]:
    from ..view.figure import draw_sentence

    if sentence.origin.opens_document and sentence.origin.document:
        yield f"<h2>{escape(sentence.origin.document)}</h2>\n"
    yield from draw_sentence(sentence)
