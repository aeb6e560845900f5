"""`icenlp icetagger` and `icenlp iceparser`, which stand in for IceNLP's scripts."""

import warnings
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import Annotated

import typer

from ..formats.interface import Keep, Writer
from ..formats.registry import OUTPUT_FORMATS
from ..formats.tagged_writer import MARK_UNKNOWN, SEPARATOR
from .annotate import LemmasOption, SeparatorOption, TaggedFormatOption, tagged_format
from .file_list import read_file_list
from .flags import PANEL
from .inputs import Input
from .loading import Recipe
from .messages import CommandError, say
from .options import InputOptions, PipelineOptions, WorkerOptions, option
from .outputs import protect
from .run import run
from .tagger_log import with_log

# An input and its output. None is the standard one.
_Job = tuple[str | None, str | None]

# Their options are those of `annotate`.
_EncodingOption = InputOptions.__annotations__["encoding"]
_LineFormatOption = InputOptions.__annotations__["line_format"]


def _file_option(flag: str, help: str) -> object:
    return option(flag, metavar="FILE", help=help, panel=PANEL)


@dataclass(frozen=True)
class FileOptions:
    path: Annotated[str | None, _file_option("-i", "Read this, not standard input.")] = None
    output: Annotated[str | None, _file_option("-o", "Write here, not to standard output.")] = None
    encoding: _EncodingOption = None  # type: ignore[valid-type]


@dataclass(frozen=True)
class TaggerOptions:
    file_list: Annotated[
        str | None, _file_option("-f", "A list of files, each written to its name plus .out.")
    ] = None
    line_format: _LineFormatOption = None  # type: ignore[valid-type]
    tagged_format: TaggedFormatOption = None
    lemmas: LemmasOption = False
    separator: SeparatorOption = None
    log: Annotated[Path | None, _file_option("-l", "Write why each word has its tag.")] = None


def icetagger(
    files: FileOptions, flags: TaggerOptions, pipeline: PipelineOptions, speed: WorkerOptions
) -> None:
    """Tag as IceNLP's icetagger.sh does: -lf and -of are 1 for files, 2 for standard input."""
    jobs = _find_jobs(files, flags.file_list)
    default = 2 if jobs[0][0] in (None, "-") else 1
    writer = _tagger_writer(flags, flags.tagged_format or default)
    if flags.log:
        _refuse_used_file(flags.log, [flags.file_list, *chain(*jobs)], pipeline)
        writer = with_log(writer, flags.log)
    failed = 0
    for path, output in jobs:
        source = InputOptions(
            _paths(path), encoding=files.encoding, line_format=flags.line_format or default
        )
        try:
            run(writer, source, pipeline, speed, output, Keep.TOKENS)
        except typer.Exit as stop:
            if stop.exit_code not in (0, 1):
                raise
            failed += stop.exit_code
    if failed:
        if len(jobs) > 1:
            say(f"{failed:,} of {len(jobs):,} files failed")
        raise typer.Exit(1)


def iceparser(
    files: FileOptions,
    functions: Annotated[bool, option("-f", help="Mark functions too.", panel=PANEL)] = False,
    by_phrase: Annotated[bool, option("-l", help="Write a phrase a line.", panel=PANEL)] = False,
    *,
    pipeline: PipelineOptions,
    speed: WorkerOptions,
) -> None:
    """Parse tagged text as IceNLP's iceparser.sh does."""
    options = {"no_closing_labels": True} | ({} if functions else {"no_functions": True})
    writer = OUTPUT_FORMATS["phrases" if by_phrase else "brackets"].make_writer(options)
    source = InputOptions(_paths(files.path), input_format="tagged", encoding=files.encoding)
    run(writer, source, pipeline, speed, files.output, Keep.TAGS)


def _paths(path: str | None) -> list[str]:
    return [] if path is None else [path]


def _find_jobs(files: FileOptions, file_list: str | None) -> list[_Job]:
    if file_list is None:
        return [(files.path, files.output)]
    if files.path is not None or files.output is not None:
        raise typer.BadParameter("give either -f, or -i and -o")
    names = read_file_list(file_list)
    inputs = {Path(name).resolve() for name in (*names, file_list)}
    for name in names:
        if Path(f"{name}.out").resolve() in inputs:
            raise CommandError(f"{name}.out: this is an input, and is not written over")
    return [(name, f"{name}.out") for name in names]


def _tagger_writer(flags: TaggerOptions, number: int) -> Writer:
    if flags.lemmas and number == 2:
        warnings.warn("as in IceTagger, -lem adds lemmas only with -of 1", stacklevel=2)
    options: dict[str, object] = {SEPARATOR.key: flags.separator}
    if number == 1:
        options[MARK_UNKNOWN.key] = True
    return OUTPUT_FORMATS[tagged_format(number, flags.lemmas)].make_writer(options)


def _refuse_used_file(log: Path, files: list[str | None], pipeline: PipelineOptions) -> None:
    names = list(filter(None, files))
    used = protect([Input(None)], [*names, *Recipe.of(pipeline).stamps])
    is_inside = any(log.resolve().is_relative_to(Path(name).resolve()) for name in names)
    if is_inside or used & protect([], [str(log)]):
        raise CommandError(f"{log}: this is an input or an output; choose another for the log")
