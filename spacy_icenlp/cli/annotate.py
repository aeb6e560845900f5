"""`icenlp annotate`."""

from dataclasses import dataclass, field, replace
from pathlib import PurePath
from typing import Annotated, Literal

import typer

from ..formats.entities import ICENER
from ..formats.interface import Layer, Options, Writer
from ..formats.registry import OUTPUT_FORMATS
from ..formats.tagged_writer import SEPARATOR
from .flags import PANEL
from .options import (
    InputOptions,
    KeepOption,
    LayerOptions,
    OfFormats,
    OutputName,
    OutputOption,
    WorkerOptions,
    option,
)
from .run import run

# IceNLP's numbers for `-of`.
_NUMBERED_FORMATS = {1: "tagged-tokens", 2: "tagged"}
_BRACKET_FORMATS = ("brackets", "phrases")

TaggedFormatOption = Annotated[
    int | None,
    option(
        "-of",
        min=1,
        max=2,
        metavar="N",
        help="Write word and tag, 1: a token a line; 2: a sentence a line.",
        panel=PANEL,
    ),
]
LemmasOption = Annotated[
    bool, option("-lem", help="Write word, tag and lemma, a token a line.", panel=PANEL)
]
SeparatorOption = Annotated[
    Literal["space", "underscore"] | None,
    option("-sep", metavar="NAME", help="With underscore, write word_tag.", panel=PANEL),
]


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
    tagged_format: TaggedFormatOption = None
    lemmas: LemmasOption = False
    tag_separator: SeparatorOption = None
    as_lemmald: Annotated[
        bool, option("-lemmatizeTagged", help="Write word, lemma and tag.", panel=PANEL)
    ] = False
    functions: Annotated[
        bool, option("-f", help="Write brackets, with functions.", panel=PANEL)
    ] = False
    by_phrase: Annotated[
        bool, option("-l", help="Write brackets, a phrase a line.", panel=PANEL)
    ] = False


def annotate(
    source: InputOptions,
    keep: KeepOption = None,
    output: OutputOption = None,
    *,
    formats: FormatOptions,
    pipeline: LayerOptions,
    speed: WorkerOptions,
) -> None:
    """Tag, lemmatise and parse files, folders or standard input."""
    form = _choose_format(formats, source, output, Layer.ENTITIES in pipeline.layers)
    if form == ICENER.name:
        pipeline = replace(pipeline, entities=True)
    run(_make_writer(form, formats, pipeline.layers), source, pipeline, speed, output, keep)


def tagged_format(number: int, has_lemmas: bool) -> str:
    """The format that IceTagger writes for `-of` and `-lem`."""
    return "tagged-lemmas" if has_lemmas and number == 1 else _NUMBERED_FORMATS[number]


def _named_format(options: FormatOptions) -> str | None:
    if options.lemmas and options.tagged_format == 2:
        raise typer.BadParameter("-lem writes a token a line: give it with -of 1, not -of 2")
    named = {"--to": options.output_format} if options.output_format else {}
    if options.tagged_format or options.lemmas:
        flag = "-lem" if options.lemmas else "-of"
        named[flag] = tagged_format(options.tagged_format or 1, options.lemmas)
    if options.as_lemmald:
        named["-lemmatizeTagged"] = "lemmald"
    if len(named) > 1:
        raise typer.BadParameter(f"give either {' or '.join(named)}")
    return next(iter(named.values()), None)


def _choose_format(
    options: FormatOptions, source: InputOptions, output: str | None, entities: bool
) -> str:
    form = _named_format(options)
    has_bracket_option = any(
        own.key in options.of_formats for own in OUTPUT_FORMATS["brackets"].options
    )
    if options.functions or options.by_phrase or has_bracket_option:
        if options.by_phrase and (entities or form == ICENER.name):
            raise typer.BadParameter("here -l is IceParser's flag; IceNER's is --gazetteer FILE")
        if form not in (None, *_BRACKET_FORMATS):
            flags = "-f, -l, --no-functions and --no-closing-labels"
            raise typer.BadParameter(f"{flags} are for brackets and phrases, not for {form}")
        return "phrases" if options.by_phrase else form or "brackets"
    suffix = PurePath(output or "").suffix.lower()
    if form is None and suffix != ".txt":
        form = next((one.name for one in OUTPUT_FORMATS.values() if one.suffix == suffix), None)
    is_icetagger_call = source.line_format or source.more_paths or options.tag_separator
    icenlp_form = ICENER.name if entities else "tagged"
    return form or (icenlp_form if is_icetagger_call else "conllu")


def _make_writer(name: str, options: FormatOptions, layers: tuple[Layer, ...]) -> Writer:
    form, given = OUTPUT_FORMATS[name], dict(options.of_formats)
    if separator := options.tag_separator:
        if SEPARATOR not in form.options:
            raise typer.BadParameter(f"-sep is for tagged text, not for {name}")
        if given.setdefault(SEPARATOR.key, separator) != separator:
            raise typer.BadParameter(f"give either {SEPARATOR.flag} or -sep")
    for other in OUTPUT_FORMATS.values():
        for own in other.options:
            if own.key in given and own not in form.options:
                raise typer.BadParameter(f"{own.flag} is for {other.name}, not for {name}")
    # As in IceParser, -l alone leaves the functions out.
    if options.by_phrase and not options.functions and not options.output_format:
        given["no_functions"] = True
    if lacking := [layer for layer in layers if layer not in form.holds]:
        able = ", ".join(one.name for one in OUTPUT_FORMATS.values() if {*layers} <= {*one.holds})
        raise typer.BadParameter(f"{name} cannot hold {' or '.join(lacking)}; choose one of {able}")
    return form.make_writer(given | dict.fromkeys(layers, True)).with_layers(layers)
