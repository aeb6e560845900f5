"""`icenlp annotate`."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from functools import partial
from pathlib import PurePath
from typing import Annotated

import typer

from ..formats import tsv
from ..formats.conllu import write_conllu
from ..formats.icenlp import write_bracketed, write_tagged
from ..formats.jsonl import write_jsonl
from ..formats.sentence import Sentence
from .options import InputOptions, KeepOption, OutputOption, PipelineOptions, WorkerOptions, option
from .run import run
from .task import AnnotatedDoc, Output, Writer

_ICENLP = "IceNLP's flags"


class OutputFormat(StrEnum):
    TAGGED = "tagged"
    TAGGED_TOKENS = "tagged-tokens"
    BRACKETS = "brackets"
    PHRASES = "phrases"
    CONLLU = "conllu"
    JSONL = "jsonl"
    TSV = "tsv"
    DOCBIN = "docbin"


_SUFFIXES = {
    OutputFormat.CONLLU: ".conllu",
    OutputFormat.JSONL: ".jsonl",
    OutputFormat.TSV: ".tsv",
    OutputFormat.DOCBIN: ".spacy",
}
# IceNLP's numbers for `-of`.
_TAGGED_FORMATS = {1: OutputFormat.TAGGED_TOKENS, 2: OutputFormat.TAGGED}
_BRACKET_FORMATS = (OutputFormat.BRACKETS, OutputFormat.PHRASES)


@dataclass(frozen=True)
class FormatOptions:
    output_format: Annotated[
        OutputFormat | None,
        option(
            "--to",
            metavar="FORMAT",
            help="tagged (a sentence a line), tagged-tokens, brackets (a sentence a line), phrases "
            "(a phrase a line), conllu, jsonl, tsv or docbin. By default, what the output's name "
            "ends in, or else conllu.",
            panel="Output",
        ),
    ] = None
    no_functions: Annotated[
        bool, option("--no-functions", help="Brackets for phrases only.", panel="Output")
    ] = False
    no_closing_labels: Annotated[
        bool, option("--no-closing-labels", help="Close with ] and not NP].", panel="Output")
    ] = False
    tagged_format: Annotated[
        int | None,
        option(
            "-of",
            min=1,
            max=2,
            metavar="N",
            help="Write word and tag, 1: a token a line; 2: a sentence a line.",
            panel=_ICENLP,
        ),
    ] = None
    functions: Annotated[
        bool, option("-f", help="Write brackets, with functions.", panel=_ICENLP)
    ] = False
    by_phrase: Annotated[
        bool, option("-l", help="Write brackets, a phrase a line.", panel=_ICENLP)
    ] = False


def annotate(
    source: InputOptions,
    keep: KeepOption = None,
    output: OutputOption = None,
    *,
    formats: FormatOptions,
    pipeline: PipelineOptions,
    speed: WorkerOptions,
) -> None:
    """Tag, lemmatise and parse files, folders or standard input."""
    form = _choose_format(formats, source, output)
    run(_make_writer(form, formats), source, pipeline, speed, output, keep)


def _choose_format(
    options: FormatOptions, source: InputOptions, output: str | None
) -> OutputFormat:
    form = options.output_format
    if options.tagged_format:
        if form:
            raise typer.BadParameter("give either --to or -of")
        form = _TAGGED_FORMATS[options.tagged_format]
    shapes_brackets = any(
        (options.functions, options.by_phrase, options.no_functions, options.no_closing_labels)
    )
    if shapes_brackets:
        if form not in (None, *_BRACKET_FORMATS):
            flags = "-f, -l, --no-functions and --no-closing-labels"
            raise typer.BadParameter(f"{flags} are for brackets and phrases, not for {form}")
        return OutputFormat.PHRASES if options.by_phrase else form or OutputFormat.BRACKETS
    suffix = PurePath(output or "").suffix.lower()
    form = form or next((form for form in _SUFFIXES if _SUFFIXES[form] == suffix), None)
    is_icetagger_call = source.line_format or source.more_paths
    return form or (OutputFormat.TAGGED if is_icetagger_call else OutputFormat.CONLLU)


def _make_writer(form: OutputFormat, options: FormatOptions) -> Writer:
    if form in _TAGGED_FORMATS.values():
        tagged = partial(write_tagged, by_token=form == OutputFormat.TAGGED_TOKENS)
        unused = {"icenlp_lemmatizer": False, "icenlp_parser": False, "icenlp_agreement": False}
        return Writer(form, partial(_write_each, tagged), ".txt", stages=unused)
    if form in _BRACKET_FORMATS:
        # As in IceParser, -l alone leaves the functions out.
        is_bare = options.by_phrase and not options.functions and not options.output_format
        bracketed = partial(
            write_bracketed,
            by_phrase=form == OutputFormat.PHRASES,
            functions=not (options.no_functions or is_bare),
            closing_labels=not options.no_closing_labels,
        )
        return Writer(str(bracketed.keywords), partial(_write_each, bracketed), ".txt")
    writes: dict[OutputFormat, Callable[[AnnotatedDoc], Output]] = {
        OutputFormat.CONLLU: partial(_write_each, write_conllu),
        OutputFormat.JSONL: _write_jsonl,
        OutputFormat.TSV: _write_tsv,
        OutputFormat.DOCBIN: _write_docbin,
    }
    header = tsv.HEADER if form == OutputFormat.TSV else ""
    return Writer(form, writes[form], _SUFFIXES[form], header)


def _write_each(write: Callable[[Sentence], str], annotated: AnnotatedDoc) -> Output:
    return list(map(write, annotated.sentences))


def _write_jsonl(annotated: AnnotatedDoc) -> Output:
    from ..formats.docs import add_confidences, add_links

    add_confidences(annotated.doc, annotated.sentences)
    add_links(annotated.doc, annotated.sentences)
    return _write_each(write_jsonl, annotated)


def _write_tsv(annotated: AnnotatedDoc) -> Output:
    from ..formats.docs import add_confidences

    add_confidences(annotated.doc, annotated.sentences)
    return _write_each(tsv.write_tsv, annotated)


def _write_docbin(annotated: AnnotatedDoc) -> Output:
    from ..formats.docbin import write_docbin

    return [write_docbin(annotated.doc, annotated.sentences[0].origin)]
