"""What running the examples of a rule file comes to."""

from collections.abc import Sequence
from typing import NamedTuple

from ..common.errors import InputError
from .syntax import Rule


class Outcome(NamedTuple):
    rules: Sequence[Rule]
    faults: Sequence[InputError]

    def report(self) -> str:
        examples = sum(len(rule.examples) for rule in self.rules)
        summary = f"rules: {len(self.rules)}, examples: {examples}, failed: {len(self.faults)}"
        return "\n".join([*map(str, self.faults), summary])
