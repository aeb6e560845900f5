"""What a rule file is read into. The tagger and the parser each give it meaning."""

from dataclasses import dataclass, field
from typing import NoReturn

from ..common.errors import InputError

FORMAT_VERSION = 2


@dataclass(frozen=True)
class Condition:
    """`nom|acc` (no key), `lemma=vera|verða`, or either after `!`."""

    key: str
    values: tuple[str, ...]
    negated: bool
    line: int = field(compare=False)
    source: str = field(compare=False)
    # `agrees=case|number` of format 1 asks for either; `agree-previous=` asks for both.
    is_renamed: bool = False


@dataclass(frozen=True)
class Test:
    """`[adj nom]`: one item that meets every condition."""

    conditions: tuple[Condition, ...]


@dataclass(frozen=True)
class Anchor:
    """`^` or `$`: the start or the end of the sentence."""

    at_start: bool


@dataclass(frozen=True)
class Sequence:
    items: tuple["Pattern", ...]


@dataclass(frozen=True)
class Choice:
    options: tuple["Pattern", ...]


@dataclass(frozen=True)
class Repeat:
    """`?`, `*` or `+`."""

    item: "Pattern"
    optional: bool
    many: bool


@dataclass(frozen=True)
class Action:
    """`{NAME arguments: pattern}`: what to do with the part that the pattern matches."""

    name: str
    arguments: tuple[Condition, ...]
    item: "Pattern"
    line: int = field(compare=False)


Pattern = Test | Anchor | Sequence | Choice | Repeat | Action


@dataclass(frozen=True)
class Rule:
    name: str
    options: tuple[Condition, ...]
    patterns: tuple[Pattern, ...]
    examples: tuple[str, ...]
    source: str
    line: int
    format: int = FORMAT_VERSION
    off: bool = False
    # Where it goes if no option places it.
    runs_first: bool = False

    def fail(self, cause: str, line: int | None = None) -> NoReturn:
        raise InputError(self.source, line or self.line, f"rule {self.name}: {cause}")


def option_name(option: Condition) -> str:
    """`certain`, or `odds=` for an option that has a value."""
    return "!" * option.negated + (f"{option.key}=" if option.key else "|".join(option.values))
