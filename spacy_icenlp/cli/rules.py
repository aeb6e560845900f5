"""`icenlp rules`."""

import re
from enum import StrEnum
from importlib import import_module
from pathlib import Path
from typing import Annotated

import typer

from .. import PIPELINE_DIR
from ..common.errors import InputError
from ..common.textfile import Source, read_source
from ..patterns.examples import Outcome


class Kind(StrEnum):
    tagger = "tagger"
    grammar = "grammar"
    entities = "entities"
    relations = "relations"


# For each kind: the module with its `check_file`, and the folder of its shipped files.
_HOMES = {
    Kind.tagger: ("..tagger.rules.examples", "tagger/rules/data"),
    Kind.grammar: ("..parser.examples", "parser/data"),
    Kind.entities: ("..ner.rules.examples", "ner/rules"),
    Kind.relations: ("..relations.examples", "relations/rules"),
}
# In a grammar's example a brace is followed by a star.
_ACTION = re.compile(r"\{\s*(\w+)")
# A grammar's brackets close after a space, and an entity's straight after its label.
_GRAMMAR_EXAMPLE = re.compile(r"^\s*example\s.*\s[\]}]", re.MULTILINE)
# A relation rule names its kind, and its example has an arrow.
_RELATION_RULE = re.compile(r"^\s*rule\s.*\skind\s*=|=>\s*\S+\(", re.MULTILINE)


def rules(
    file: Annotated[
        Path | None,
        typer.Argument(metavar="[FILE]", help="A rule file. Default: all the shipped ones."),
    ] = None,
    replace: Annotated[
        bool, typer.Option("--replace", help="FILE replaces the shipped rules.")
    ] = False,
    kind: Annotated[
        Kind | None, typer.Option(help="What FILE holds, if its actions do not tell.")
    ] = None,
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="The file's encoding, if not detected.")
    ] = None,
) -> None:
    """Check a file of tagger, grammar, entity or relation rules, and run its examples."""
    if replace and file is None:
        raise typer.BadParameter("give the FILE that replaces the rules", param_hint="--replace")
    kinds = [kind] if kind else list(Kind)
    if file is None:
        outcomes = [_check(each, None, False) for each in kinds]
    elif not replace and (owners := _kinds_that_ship(file)):
        outcomes = [_check(each, None, False) for each in owners]
    else:
        source = read_source(file, encoding)
        outcomes = [_check_as_any(kinds if kind else _likely_kinds(source), source, replace)]
    total = Outcome(
        [rule for outcome in outcomes for rule in outcome.rules],
        [fault for outcome in outcomes for fault in outcome.faults],
    )
    print(total.report())
    if total.faults:
        raise typer.Exit(1)


def _check(kind: Kind, source: Source | None, replace: bool) -> Outcome:
    return import_module(_HOMES[kind][0], __package__).check_file(source, replace)


def _kinds_that_ship(file: Path) -> list[Kind]:
    """A shipped file is checked in its place, since a change to it may break others' examples."""
    from ..patterns.lists import LISTS_FILE

    path, package = file.resolve(), PIPELINE_DIR.parent.resolve()
    if path == LISTS_FILE.resolve():
        return list(Kind)
    return [kind for kind in Kind if path.is_file() and path.parent == package / _HOMES[kind][1]]


def _likely_kinds(source: Source) -> list[Kind]:
    from ..ner.matches import LABELS
    from ..relations.compiler import NOTES
    from ..tagger.rules.compiler import ACTIONS

    lines = [line for line in source.text.split("\n") if not line.lstrip().startswith("#")]
    actions = {name for line in lines for name in _ACTION.findall(line)}
    if not actions.isdisjoint(NOTES) or any(map(_RELATION_RULE.search, lines)):
        return [Kind.relations]
    if not actions:
        return list(Kind)
    if not actions.isdisjoint(ACTIONS):
        return [Kind.tagger]
    # A grammar of the first release may have a phrase that is named like an entity.
    if _GRAMMAR_EXAMPLE.search(source.text) or actions.isdisjoint(LABELS):
        return [Kind.grammar, Kind.entities, Kind.relations]
    return [Kind.entities, Kind.grammar]


def _check_as_any(kinds: list[Kind], source: Source, replace: bool) -> Outcome:
    """A file with no action, such as one that only extends a list, may be of any kind."""
    errors = []
    for kind in kinds:
        try:
            return _check(kind, source, replace)
        except InputError as error:
            errors.append(error)
    raise max(errors, key=lambda error: error.line or 0)
