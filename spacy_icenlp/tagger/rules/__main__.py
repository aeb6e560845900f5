"""`python -m spacy_icenlp.tagger.rules [FILE]`: an older name for `icenlp rules --kind tagger`."""

from pathlib import Path
from typing import Annotated

import typer

from ...common.errors import InputError
from ...common.textfile import read_source
from .examples import check_file


def check(file: Annotated[Path | None, typer.Argument()] = None, replace: bool = False) -> None:
    """Run the examples in a file of tagger rules. `icenlp rules` does the same."""
    try:
        outcome = check_file(read_source(file) if file else None, replace)
    except InputError as error:
        typer.echo(error, err=True)
        raise typer.Exit(2) from None
    typer.echo(outcome.report())
    raise typer.Exit(1 if outcome.faults else 0)


if __name__ == "__main__":
    typer.run(check)
