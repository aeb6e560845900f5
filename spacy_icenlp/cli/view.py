"""`icenlp view`."""

import sys
from html import escape
from pathlib import PurePath

from ..formats.interface import AnnotatedDoc, Keep, Output, Writer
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
    from ..view.figure import draw_sentence

    add_links(annotated.doc, annotated.sentences)
    figures = []
    for sentence in annotated.sentences:
        name = sentence.origin.document if sentence.origin.opens_document else ""
        figures.append((f"<h2>{escape(name)}</h2>\n" if name else "") + draw_sentence(sentence))
    return figures
