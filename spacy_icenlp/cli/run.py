"""A whole run: read the inputs in batches, have them annotated, and write the output in order."""

import gc
import os
import sys
from collections import deque
from collections.abc import Iterator
from contextlib import ExitStack, closing
from dataclasses import replace
from functools import partial
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

import typer

from ..common.errors import InputError
from ..formats.interface import Keep, Output, Writer
from ..formats.registry import OUTPUT_FORMATS
from ..formats.sentence import Origin, Passage
from . import outputs
from .inputs import Input, Reader, find_inputs, given_paths, is_folder, tell_apart
from .loading import Recipe, loading_errors
from .messages import CommandError, say
from .options import InputOptions, PipelineOptions, WorkerOptions
from .progress import Progress
from .task import Batch, Task

if TYPE_CHECKING:
    from .hint import SpellingHint
    from .workers import Pending, Workers

_FILE_SUFFIXES = {".html", *(form.suffix for form in OUTPUT_FORMATS.values())}
STANDARD_OUTPUT = (None, "-", "/dev/stdout")
_FIRST_BATCH = Batch("", Keep.TOKENS, [Passage("Hún las bókina.", Origin())])


def run(
    writer: Writer,
    source: InputOptions,
    pipeline: PipelineOptions,
    speed: WorkerOptions,
    output: str | None,
    keep: Keep | None,
) -> None:
    """Exits with status 1 if any input could not be read."""
    layers: dict[str, bool] = dict.fromkeys(writer.layers, keep == Keep.SPANS)
    source = replace(source, of_formats={**source.of_formats, **layers})
    task = Task(Recipe.of(pipeline, writer.stages), writer)
    settings: list[object] = [task.recipe, writer.name, source.given_format, source.encoding, keep]
    settings += source.of_formats.items()
    inputs, destination = _choose(task, source, output, settings)
    is_shown = output in STANDARD_OUTPUT and sys.stdout.isatty()
    run_into(destination, task, inputs, source, speed, keep, is_shown)


def run_into(
    destination: outputs.Destination,
    task: Task,
    inputs: list[Input],
    source: InputOptions,
    speed: WorkerOptions,
    keep: Keep | None,
    is_shown: bool = False,
) -> None:
    """Closes the destination. `is_shown` says that output reaches a terminal as it is made."""
    with ExitStack() as stack:
        stack.callback(destination.close)
        if speed.jobs > 1 and speed.scheduler:
            raise typer.BadParameter("give either --jobs or --scheduler")
        planned = destination.plan(inputs)
        if skipped := len(inputs) - len(planned):
            say(f"{skipped:,} of {len(inputs):,} files are finished already")
        if all(one.fault for one in planned):
            for one in planned:
                say(InputError(one.source, None, str(one.fault)))
            raise typer.Exit(1 if planned else 0)

        from .annotator import respell, segment
        from .hint import SpellingHint
        from .workers import start_workers

        _warm_up(task)
        # What is loaded stays, and need not be searched for garbage again.
        gc.freeze()
        stack.callback(gc.unfreeze)
        workers = stack.enter_context(closing(start_workers(speed)))
        progress = stack.enter_context(Progress(planned, is_shown))
        reader = Reader(
            source, keep, task.writer.keeps, partial(segment, task.recipe), progress.advance
        )
        hint = SpellingHint(partial(respell, task.recipe))
        steps = _look_ahead(_submit(planned, reader, task, workers, progress, hint), workers)
        failed = sum(
            not _write(planned[number], (pending for _, pending in group), destination)
            for number, group in groupby(steps, key=lambda step: step[0])
        )
        if failed < len(planned):
            destination.finish()
    if failed:
        if len(inputs) > 1:
            say(f"{failed:,} of {len(inputs):,} files failed")
        raise typer.Exit(1)


def _warm_up(task: Task) -> None:
    """Load every stage now: a mistake in a user's file shows once, and forks inherit the work."""
    from .annotator import annotate_batch

    with loading_errors():
        annotate_batch(task, _FIRST_BATCH)


def _choose(
    task: Task, source: InputOptions, output: str | None, settings: object
) -> tuple[list[Input], outputs.Destination]:
    if output == "":
        raise typer.BadParameter("-o needs a file or a folder")
    path = None if output is None or output in STANDARD_OUTPUT else Path(output)
    inputs = find_inputs(source, path and path.resolve())
    protected = outputs.protect(inputs, task.recipe.stamps)
    if path is None or is_device(path):
        return tell_apart(inputs), outputs.Stream(path, task.writer, protected, len(inputs) > 1)
    folders = [Path(given) for given in given_paths(source) if is_folder(given)]
    is_several = bool(folders) or len(inputs) > 1
    looks_like_file = path.is_file() or path.suffix.lower() in _FILE_SUFFIXES
    if path.is_dir() or str(output).endswith(("/", os.sep)) or (is_several and not looks_like_file):
        if any(folder.resolve() == path.resolve() for folder in folders):
            raise CommandError(f"{path}: this is an input folder; choose another for the output")
        return inputs, outputs.Folder(path, task.writer, protected, settings)
    return tell_apart(inputs), outputs.OneFile(path, task.writer, protected, len(inputs) > 1)


def is_device(path: Path) -> bool:
    is_descriptor = path.as_posix().startswith(("/dev/stderr", "/dev/fd/"))
    return is_descriptor or (path.exists() and not path.is_file() and not path.is_dir())


def _submit(
    inputs: list[Input],
    reader: Reader,
    task: Task,
    workers: "Workers",
    progress: Progress,
    hint: "SpellingHint",
) -> Iterator[tuple[int, "Pending"]]:
    """Each input's number with each of its batches. The last step ends it, or raises its error."""
    for number, one in enumerate(inputs):
        progress.begin(one)
        try:
            for batch in hint.watch(reader.batches(one)):
                yield number, workers.submit(task, batch)
        except InputError as error:
            yield number, partial(_raise, error)
        else:
            yield number, list


def _raise(error: InputError) -> Output:
    raise error


def _look_ahead(
    steps: Iterator[tuple[int, "Pending"]], workers: "Workers"
) -> Iterator[tuple[int, "Pending"]]:
    queue: deque[tuple[int, Pending]] = deque()
    for step in steps:
        queue.append(step)
        while len(queue) > workers.lookahead:
            yield queue.popleft()
    yield from queue


def _write(one: Input, steps: Iterator["Pending"], destination: outputs.Destination) -> bool:
    """Whether the whole input was written. If not, the cause has been reported."""
    destination.begin(one)
    try:
        for pending in steps:
            destination.write(_await(pending, one))
        destination.end(one, is_whole=True)
    except InputError as error:
        say(error)
        destination.end(one, is_whole=False)
        return False
    return True


def _await(pending: "Pending", one: Input) -> Output:
    try:
        return pending()
    except (InputError, CommandError):
        raise
    except Exception as error:
        # A fault of ours that one text brings out must not cost a long run its other files.
        cause = f"could not be annotated ({type(error).__name__}: {error})"
        raise InputError(one.source, None, cause) from error
