"""`icenlp annotate`."""

from dataclasses import dataclass, field
from pathlib import PurePath
from typing import Annotated

import typer

from ..formats.interface import Options, Writer
from ..formats.registry import OUTPUT_FORMATS
from .options import (
    InputOptions,
    KeepOption,
    OfFormats,
    OutputName,
    OutputOption,
    PipelineOptions,
    WorkerOptions,
    option,
)
from .run import run

_ICENLP = "IceNLP's flags"

# IceNLP's numbers for `-of`.
_TAGGED_FORMATS = {1: "tagged-tokens", 2: "tagged"}
_BRACKET_FORMATS = ("brackets", "phrases")


@dataclass(frozen=True)
class FormatOptions:
    output_format: Annotated[
        OutputName | None,
        option(
            "--to",
            metavar="FORMAT",
            help=f"{', '.join(OUTPUT_FORMATS)}. By default, what the output's name ends in, or "
            "else conllu.",
            panel="Output",
        ),
    ] = None
    of_formats: Annotated[Options, OfFormats(OUTPUT_FORMATS.values(), "Output")] = field(
        default_factory=dict
    )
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


def _choose_format(options: FormatOptions, source: InputOptions, output: str | None) -> str:
    form = options.output_format
    if options.tagged_format:
        if form:
            raise typer.BadParameter("give either --to or -of")
        form = _TAGGED_FORMATS[options.tagged_format]
    has_bracket_option = any(
        own.key in options.of_formats for own in OUTPUT_FORMATS["brackets"].options
    )
    if options.functions or options.by_phrase or has_bracket_option:
        if form not in (None, *_BRACKET_FORMATS):
            flags = "-f, -l, --no-functions and --no-closing-labels"
            raise typer.BadParameter(f"{flags} are for brackets and phrases, not for {form}")
        return "phrases" if options.by_phrase else form or "brackets"
    suffix = PurePath(output or "").suffix.lower()
    if form is None and suffix != ".txt":
        form = next((one.name for one in OUTPUT_FORMATS.values() if one.suffix == suffix), None)
    is_icetagger_call = source.line_format or source.more_paths
    return form or ("tagged" if is_icetagger_call else "conllu")


def _make_writer(name: str, options: FormatOptions) -> Writer:
    form, given = OUTPUT_FORMATS[name], dict(options.of_formats)
    for other in OUTPUT_FORMATS.values():
        for own in other.options:
            if own.key in given and own not in form.options:
                raise typer.BadParameter(f"{own.flag} is for {other.name}, not for {name}")
    # As in IceParser, -l alone leaves the functions out.
    if options.by_phrase and not options.functions and not options.output_format:
        given["no_functions"] = True
    return form.make_writer(given)
