"""IceNLP's flags are words with one dash, which Typer would take apart letter by letter."""

import os
from collections.abc import Iterator, Mapping
from typing import Any

import typer
from typer.core import TyperCommand, TyperOption

from .file_list import is_file_list

PANEL = "IceNLP's flags"

_ICETAGGER = "`icenlp icetagger` and `icenlp annotate` take it"
_NO_EQUIVALENT = "it has no equivalent here"
_ENTITIES = "`icenlp annotate --to icener` marks names"
_AGREEMENT = "`icenlp check` lists agreement errors"

# Every flag of IceNLP: whose it is, and what to do where a command does not take it.
ICENLP_FLAGS = {
    "-i": ("IceNLP's input", "`icenlp annotate` takes it"),
    "-o": ("IceNLP's output", "`icenlp annotate` takes it"),
    "-lf": ("IceTagger's input format", _ICETAGGER),
    "-of": ("IceTagger's output format", _ICETAGGER),
    "-lem": ("IceTagger's flag for lemmas", _ICETAGGER),
    "-sep": ("IceTagger's separator", _ICETAGGER),
    "-f": (
        "IceTagger's list of files or IceParser's functions",
        "give it to `icenlp icetagger` or `icenlp iceparser`",
    ),
    "-l": (
        "IceTagger's log or IceParser's phrase a line",
        "give it to `icenlp icetagger` or `icenlp iceparser`; IceNER's gazetteer is --gazetteer",
    ),
    "-p": ("IceTagger's parameter file", "such files are not read, so give its settings as flags"),
    "-m": (
        "a tagger's model or IceParser's merged labels",
        "a model of your own is --pipeline FOLDER, and labels are not merged",
    ),
    "-mt": ("an IceTagger flag", "choose the tagger with --method"),
    "-tm": ("an IceTagger flag", "choose the tagset with --tagset"),
    "-fo": ("IceTagger's full output", "`icenlp explain` shows why each word has its tag"),
    "-nf": ("an IceTagger flag", "`icenlp explain --all` shows all of a word's possible tags"),
    "-bt": ("an IceTagger flag", "choose the tagger with --method"),
    "-ss": ("an IceTagger flag", _NO_EQUIVALENT),
    "-ns": ("an IceTagger flag", _NO_EQUIVALENT),
    "-num": ("an IceTagger flag", _NO_EQUIVALENT),
    "-ner": ("IceTagger's flag for named entities", _ENTITIES),
    "-g": ("an IceNER flag", f"{_ENTITIES}, and needs no such flag"),
    "-a": ("IceParser's flag for agreement", _AGREEMENT),
    "-e": ("IceParser's flag for errors", _AGREEMENT),
    "-json": ("IceParser's JSON", "our own is `icenlp annotate --to jsonl`"),
    "-xml": ("IceParser's XML", "`icenlp annotate` has --to tei, and --to jsonl with phrases"),
    "-tcf": ("IceParser's TCF", "`icenlp annotate` has --to tei, and --to jsonl with phrases"),
    "-if": (
        "the input format of Tokenizer and SrxSegmentizer",
        "use `icenlp annotate` with --from, and --to tokens or --to sentences",
    ),
    "-lemmatizeTagged": ("Lemmald's flag", "`icenlp annotate` takes it"),
}

# An option's flag and value, or no flag and an argument.
_Item = tuple[str, str]


class WholeFlags(TyperCommand):
    """A command that refuses, by name, what its parser would misread."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        takes_value = {
            flag: not parameter.is_flag
            for parameter in self.get_params(ctx)
            if isinstance(parameter, TyperOption)
            for flag in (*parameter.opts, *parameter.secondary_opts)
        }
        if "-i" in takes_value:
            try:
                _refuse_icetagger_files(list(_read_flags(args, takes_value)))
            except typer.BadParameter as error:
                ctx.fail(error.message)
        return super().parse_args(ctx, args)


def _read_flags(args: list[str], takes_value: Mapping[str, bool]) -> Iterator[_Item]:
    rest = iter(args)
    for argument in rest:
        if argument == "--":
            return
        if argument == "-" or not argument.startswith("-"):
            yield "", argument
            continue
        flag, value = _split(argument, takes_value)
        if value is None and takes_value.get(flag):
            value = next(rest, "")
            is_flag = value in takes_value or value in ICENLP_FLAGS
            # Any text may be annotated.
            if is_flag and flag not in ("-t", "--text"):
                raise typer.BadParameter(f"{flag} needs a value, but the flag {value} follows it")
        yield flag, value or ""


def _split(argument: str, takes_value: Mapping[str, bool]) -> tuple[str, str | None]:
    """The last flag in an argument, and any value that is attached to it: `-fl`, `-j2`."""
    name, equals, value = argument.partition("=")
    if name in takes_value or name.startswith("--"):
        return name, value if equals else None
    if name in ICENLP_FLAGS:
        raise typer.BadParameter("{} is {}: {}".format(name, *ICENLP_FLAGS[name]))
    if f"-{name}" in takes_value:
        raise typer.BadParameter(f"{name} needs two dashes: -{name}")
    if name[:3] in ("-lf", "-of", "-if") and name[3:].isdigit():
        raise typer.BadParameter(f"{name} needs a space: {name[:3]} {name[3:]}")
    for end, letter in enumerate(argument[1:], 2):
        flag = f"-{letter}"
        if flag not in takes_value:
            raise typer.BadParameter(f"No such option: {name}")
        if takes_value[flag]:
            return flag, argument[end:] or None
    return flag, None


def _refuse_icetagger_files(items: list[_Item]) -> None:
    """Where `-f` and `-l` are IceParser's switches, a file after them would be an input."""
    is_only_file = sum(not flag for flag, _ in items) == 1
    for before, (flag, path) in zip(items, items[1:], strict=False):
        if flag or path == "-":
            continue
        if before == ("-f", "") and is_file_list(path):
            raise typer.BadParameter(
                f"{path} is a list of files, but here -f is IceParser's flag for functions: "
                f"to tag those files, run `icenlp icetagger -f {path}`"
            )
        if before == ("-l", "") and is_only_file and not os.path.exists(path):  # noqa: PTH110
            raise typer.BadParameter(
                f"{path} is no such file or folder; here -l is IceParser's for a phrase a line: "
                f"for a log, run `icenlp icetagger -l {path}`"
            )
