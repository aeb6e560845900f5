"""The groups of options that several commands share."""

import dataclasses
import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal, get_args

import typer

from ..common.textfile import check_encoding
from ..formats.interface import InputFormat, Keep, Layer, Options, OutputFormat
from ..formats.registry import INPUT_FORMATS, OUTPUT_FORMATS
from .flags import PANEL

if TYPE_CHECKING:
    InputName = str
    OutputName = str
else:
    InputName = Literal[tuple(INPUT_FORMATS)]
    OutputName = Literal[tuple(OUTPUT_FORMATS)]


def option(*names: str, help: str, panel: str, **settings: Any) -> Any:
    settings.setdefault("show_default", False)
    return typer.Option(*names, help=help, rich_help_panel=panel, **settings)


class OfFormats:
    """Marks a field that stands for the formats' own options, and gets those that are given."""

    def __init__(self, formats: Iterable[InputFormat | OutputFormat], panel: str) -> None:
        self.parameters: dict[str, inspect.Parameter] = {}
        for own in (own for form in formats for own in form.options):
            kind: Any = Literal[own.choices] if own.choices else str
            shown = option(own.flag, help=own.help, metavar=own.metavar or None, panel=panel)
            self.parameters[own.key] = inspect.Parameter(
                own.key,
                inspect.Parameter.KEYWORD_ONLY,
                default=None if own.metavar else False,
                annotation=Annotated[kind | None if own.metavar else bool, shown],
            )


def _user_file(help: str) -> Any:
    return option(help=help, panel="Your own files", metavar="FILE")


def _known_encoding(encoding: str | None) -> str | None:
    try:
        return encoding and check_encoding(encoding)
    except LookupError as error:
        raise typer.BadParameter(str(error)) from None


# IceNLP's numbers for `-lf`.
_LINE_FORMATS = {1: "tokens", 2: "sentences", 3: "text"}


@dataclass(frozen=True)
class InputOptions:
    paths: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="FILE|FOLDER", help="Without any, or with -, standard input is read."
        ),
    ] = None
    text: Annotated[
        str | None,
        option("--text", "-t", metavar="TEXT", help="Read this text, not a file.", panel="Input"),
    ] = None
    input_format: Annotated[
        InputName | None,
        option(
            "--from",
            metavar="FORMAT",
            help=f"{', '.join(INPUT_FORMATS)}. Only sentences (one a line) and tokens (one a line) "
            "are never recognised without it.",
            panel="Input",
        ),
    ] = None
    encoding: Annotated[
        str | None,
        option(
            metavar="NAME",
            help="UTF-8, UTF-16, Windows-1252 and Latin-1 are recognised without it.",
            callback=_known_encoding,
            panel="Input",
        ),
    ] = None
    of_formats: Annotated[Options, OfFormats(INPUT_FORMATS.values(), "Input")] = dataclasses.field(
        default_factory=dict
    )
    more_paths: Annotated[
        list[str] | None,
        option("-i", "--input", metavar="FILE", help="An input file.", panel=PANEL),
    ] = None
    line_format: Annotated[
        int | None,
        option(
            "-lf",
            min=1,
            max=3,
            metavar="N",
            help="The input has 1: a token a line; 2: a sentence a line; 3: free text.",
            panel=PANEL,
        ),
    ] = None

    @property
    def given_format(self) -> str | None:
        if self.line_format and self.input_format:
            raise typer.BadParameter("give either --from or -lf")
        return _LINE_FORMATS[self.line_format] if self.line_format else self.input_format


KeepOption = Annotated[
    Keep | None,
    option(
        metavar="LEVEL",
        help="What to keep of annotated input: tokens, tags (and lemmas) or spans (everything).",
        panel="Input",
    ),
]

OutputOption = Annotated[
    str | None,
    option(
        "--output",
        "-o",
        metavar="FILE|FOLDER",
        help="Write here, not to standard output. A folder gets a file for each input, and a "
        "second run skips the finished ones.",
        panel="Output",
    ),
]


@dataclass(frozen=True)
class WordOptions:
    """What decides the analyses of a word."""

    tagset: Annotated[
        Literal["ifd", "mim-gold-2"] | None,
        option(metavar="NAME", help="ifd (the default) or mim-gold-2.", panel="Analysis"),
    ] = None
    spelling: Annotated[
        Literal["modern", "pre-1974", "old-norse", "manuscript", "unaccented"] | None,
        option(
            metavar="NAME",
            help="modern (the default), pre-1974, old-norse, manuscript or unaccented.",
            panel="Analysis",
        ),
    ] = None
    pipeline: Annotated[
        Path | None,
        option(metavar="FOLDER", help="A saved pipeline to use.", panel="Your own files"),
    ] = None
    lexicon: Annotated[Path | None, _user_file("Words to add to the analyser.")] = None
    old_lexicon: Annotated[Path | None, _user_file("Old spellings with their modern forms.")] = None


@dataclass(frozen=True)
class PipelineOptions(WordOptions):
    method: Annotated[
        Literal["hybrid", "rules", "perceptron", "hmm", "vote"] | None,
        option(
            metavar="NAME",
            help="The tagger: hybrid (the default), rules, perceptron, hmm or vote.",
            panel="Analysis",
        ),
    ] = None
    rules: Annotated[Path | None, _user_file("Tagger rules in place of the shipped ones.")] = None
    extra_rules: Annotated[Path | None, _user_file("Tagger rules to add.")] = None
    grammar: Annotated[Path | None, _user_file("A grammar in place of the parser's.")] = None
    extra_grammar: Annotated[Path | None, _user_file("Rules to add to the grammar.")] = None
    settings: Annotated[
        list[str] | None,
        option(
            "--set",
            metavar="KEY=VALUE",
            help="Any other setting, such as components.icenlp_parser.multiwords=FILE.",
            panel="Analysis",
        ),
    ] = None


@dataclass(frozen=True)
class LayerOptions(PipelineOptions):
    """Those of a command that can show entities and trees."""

    entities: Annotated[
        bool, option("--entities", help="Mark names, dates and amounts.", panel="Analysis")
    ] = False
    dependencies: Annotated[
        bool, option("--dependencies", help="Add Universal Dependencies trees.", panel="Analysis")
    ] = False
    gazetteer: Annotated[
        Path | None, _user_file("Names with their labels, for --entities, which it implies.")
    ] = None
    extra_entity_rules: Annotated[
        Path | None, _user_file("Rules to add for --entities, which it implies.")
    ] = None

    @property
    def layers(self) -> tuple[Layer, ...]:
        wanted = {
            Layer.ENTITIES: self.entities or self.gazetteer or self.extra_entity_rules,
            Layer.DEPENDENCIES: self.dependencies,
        }
        return tuple(layer for layer in Layer if wanted[layer])


@dataclass(frozen=True)
class WorkerOptions:
    jobs: Annotated[
        int, option("--jobs", "-j", min=1, metavar="N", help="Use N processes.", panel="Speed")
    ] = 1
    scheduler: Annotated[
        str | None,
        option(metavar="ADDRESS", help="Use the workers of this Dask scheduler.", panel="Speed"),
    ] = None


def with_option_groups(command: Callable[..., None]) -> Callable[..., None]:
    """Show Typer the fields of a command's dataclass parameters, and pass them on as objects."""
    parameters = inspect.signature(command, eval_str=True).parameters

    @wraps(command)
    def run(**values: Any) -> None:
        command(**_gather(parameters, values))

    flat = _flatten(parameters)
    flat = [parameter.replace(kind=parameter.KEYWORD_ONLY) for parameter in flat]
    run.__signature__ = inspect.Signature(flat)  # type: ignore[attr-defined]
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in flat}
    return run


def _of_formats(parameter: inspect.Parameter) -> OfFormats | None:
    marks = get_args(parameter.annotation)
    return next((mark for mark in marks if isinstance(mark, OfFormats)), None)


def _flatten(parameters: Mapping[str, inspect.Parameter]) -> list[inspect.Parameter]:
    flat = []
    for parameter in parameters.values():
        if dataclasses.is_dataclass(parameter.annotation):
            group: Any = parameter.annotation
            flat += _flatten(inspect.signature(group).parameters)
        elif own := _of_formats(parameter):
            flat += own.parameters.values()
        else:
            flat.append(parameter)
    return flat


def _gather(parameters: Mapping[str, inspect.Parameter], values: dict[str, Any]) -> dict[str, Any]:
    gathered = {}
    for name, parameter in parameters.items():
        if dataclasses.is_dataclass(parameter.annotation):
            group: Any = parameter.annotation
            gathered[name] = group(**_gather(inspect.signature(group).parameters, values))
        elif own := _of_formats(parameter):
            gathered[name] = {key: values[key] for key in own.parameters if values[key]}
        else:
            gathered[name] = values[name]
    return gathered
