"""The commands, put together."""

from collections.abc import Callable
from typing import Annotated

import typer

from .. import __version__
from .analyze import analyze
from .annotate import annotate
from .check import check
from .explain import explain
from .flags import WholeFlags
from .lexicon import lexicon
from .messages import errors_as_messages
from .options import with_option_groups
from .relations import relations
from .rules import rules
from .scripts import iceparser, icetagger
from .view import view

COMMANDS: tuple[Callable[..., None], ...] = (
    annotate,
    analyze,
    explain,
    check,
    view,
    relations,
    lexicon,
    rules,
    icetagger,
    iceparser,
)

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in COMMANDS:
    app.command(cls=WholeFlags)(with_option_groups(errors_as_messages()(command)))


def _show_version(is_asked: bool) -> None:
    if is_asked:
        print(f"icenlp {__version__}")
        raise typer.Exit


@app.callback()
def _icenlp(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Tag, lemmatise and parse Icelandic text."""
