"""`icenlp relations`."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePath
from typing import Annotated, Any, Literal

from ..formats.interface import AnnotatedDoc, Output, Writer
from . import outputs
from .inputs import find_inputs, given_paths, printable, tell_apart
from .loading import Recipe
from .options import InputOptions, KeepOption, PipelineOptions, WorkerOptions, option
from .run import run_into
from .task import Task


def _output(*names: str, help: str) -> Any:
    return option(*names, metavar="FILE", help=help, panel="Output")


def _rule_file(help: str) -> Any:
    return option(metavar="FILE", help=help, panel="Your own files")


def _number(*names: str, help: str) -> Any:
    return option(*names, metavar="N", min=1, help=help, panel="Output")


@dataclass(frozen=True)
class SurveyOptions:
    output: Annotated[
        str | None,
        _output(
            "--output", "-o", help="Write the pairs here. With no output named, they are printed."
        ),
    ] = None
    page: Annotated[str | None, _output(help="Write an HTML page to look words up in.")] = None
    clusters: Annotated[str | None, _output(help="Write the nouns, grouped by k-means.")] = None
    patterns: Annotated[
        str | None, _output(help="Write the commonest phrase patterns, as relation rules.")
    ] = None
    table_format: Annotated[
        Literal["tsv", "jsonl"] | None,
        option(
            "--to",
            metavar="FORMAT",
            help="tsv or jsonl, for the pairs and the clusters. By default, what the file's name "
            "ends in, or else tsv.",
            panel="Output",
        ),
    ] = None
    min_count: Annotated[int, _number(help="Only pairs that were found N times or more.")] = 1
    cluster_count: Annotated[
        int | None, _number(help="How many clusters. By default, what suits the corpus.")
    ] = None
    pattern_count: Annotated[int, _number(help="How many patterns; 100 by default.")] = 100


@dataclass(frozen=True)
class RelationOptions(PipelineOptions):
    relation_rules: Annotated[
        Path | None, _rule_file("Relation rules in place of the shipped ones.")
    ] = None
    extra_relation_rules: Annotated[Path | None, _rule_file("Relation rules to add.")] = None


def relations(
    source: InputOptions,
    keep: KeepOption = None,
    *,
    wanted: SurveyOptions,
    pipeline: RelationOptions,
    speed: WorkerOptions,
) -> None:
    """List a corpus's semantic relations: what is a kind of what, and what goes with what."""
    from .survey import Survey

    find = partial(_find, wanted.patterns is not None)
    writer = Writer("relations", find, "", stages={"icenlp_relations": True})
    task = Task(Recipe.of(pipeline, writer.stages), writer)
    inputs = tell_apart(find_inputs(source, None))
    survey = Survey(wanted, _title(source), outputs.protect(inputs, task.recipe.stamps))
    run_into(survey, task, inputs, source, speed, keep)


def _title(source: InputOptions) -> str:
    names = [printable(PurePath(path).name).strip("-.") for path in given_paths(source)]
    return names[0] if len(names) == 1 and names[0] else "the corpus"


def _find(wants_patterns: bool, annotated: AnnotatedDoc) -> Output:
    from ..survey.findings import find

    return [find(annotated, wants_patterns)]
