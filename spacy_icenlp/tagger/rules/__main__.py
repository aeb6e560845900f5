"""`python -m spacy_icenlp.tagger.rules [FILE]`: checks the examples of a rule file."""

from pathlib import Path
from typing import Annotated

import typer

from ... import PIPELINE_DIR
from ...common.errors import InputError
from ...common.textfile import read_source
from ...morphy.component import Morphy
from ..methods import GOVERNMENT_FILE
from . import RuleTagger
from .examples import check_rule


def check(
    file: Annotated[Path | None, typer.Argument(help="Default: the shipped rules.")] = None,
    replace: Annotated[bool, typer.Option(help="Use FILE instead of the shipped rules.")] = False,
) -> None:
    """Run the examples in a file of tagger rules, and report those that fail."""
    government = (PIPELINE_DIR / "icenlp_tagger" / GOVERNMENT_FILE).read_bytes()
    try:
        source = read_source(file) if file else None
        tagger = RuleTagger(government, *((None, source) if replace else (source, None)))
    except InputError as error:
        typer.echo(error, err=True)
        raise typer.Exit(2) from None
    profile = Morphy("icenlp_morphy").engine.profile
    rules = {
        number: entry.rule
        for number, entry in enumerate(tagger.entries, 1)
        if source is None or entry.rule.source == source.name
    }
    faults = [fault for number in rules for fault in check_rule(tagger, number, profile)]
    for fault in faults:
        typer.echo(fault)
    examples = sum(len(rule.examples) for rule in rules.values())
    typer.echo(f"rules: {len(rules)}, examples: {examples}, failed: {len(faults)}")
    raise typer.Exit(1 if faults else 0)


if __name__ == "__main__":
    typer.run(check)
