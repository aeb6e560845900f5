"""The meaning of `{NAME arguments: …}` in a grammar."""

from typing import NamedTuple, NoReturn

from ..common.errors import InputError
from ..patterns.syntax import Action
from ..tagset import CATEGORIES, FEATURE_BITS
from .cascade import Kind
from .labels import (
    CONTINUES,
    FUNCTIONS_KEY,
    LINKS_KEY,
    SHARES,
    VERBLESS_FUNCTIONS,
    Label,
    group_of,
)

# What has no phrase label: a bare word, and the two edges of the sentence.
WORD, START, END = Label("word", "word", ""), Label("^", "^", ""), Label("$", "$", "")

# An action that no file can name, for other kinds of rule. It reports each item inside it under
# the label that its argument gives, and changes none.
NOTE = ":note"

# An item's marks are the bits of one machine word.
MAX_MARKS = 64

CATEGORY_BITS = {
    category: sum(FEATURE_BITS[name] for name in names) for category, names in CATEGORIES.items()
}


class Step(NamedTuple):
    """An action as the cascade reads it."""

    kind: int
    label: int = 0
    parent: int = 0
    depth: int = 0
    marks: int = 0
    # The feature bits to clear, and those to set in their place.
    clear: int = 0
    features: int = 0
    needs_verb: bool = False


_POINTERS = {"head": Kind.HEAD, "form": Kind.FORM, "verb": Kind.VERB}


class Actions:
    """Numbers a grammar's actions, labels and marks as it is compiled."""

    def __init__(self) -> None:
        # Step 0 stands for "outside any action".
        self.steps = [Step(Kind.CHANGE)]
        self.labels = {label: number for number, label in enumerate((WORD, START, END))}
        # By (key, value), as a test names them: ("mark", "time"), ("has", "SUBJ").
        self.marks: dict[tuple[str, str], int] = {}

    def add(
        self, action: Action, arguments: list[tuple[str, str]], parent: int, source: str
    ) -> int:
        """Number an action. `arguments` are its (key, value) pairs."""
        self._place = source, action.line
        step = self._step(action.name, arguments)
        if step.kind in (Kind.HEAD, Kind.FORM) and not self._inside_phrase(parent):
            self._fail(f"`{action.name}` belongs inside a phrase or function")
        self.steps.append(step._replace(parent=parent, depth=self.steps[parent].depth + 1))
        return len(self.steps) - 1

    def _inside_phrase(self, step: int) -> bool:
        while step and self.steps[step].kind != Kind.WRAP:
            step = self.steps[step].parent
        return bool(step)

    def _step(self, name: str, arguments: list[tuple[str, str]]) -> Step:
        if name == NOTE:
            return Step(Kind.NOTE, self._label(Label(arguments[0][1], NOTE, "")))
        if name == "as":
            return self._with_changes(Step(Kind.CHANGE), arguments)
        if name[0].isupper():
            return self._wrap(name, arguments)
        if name not in (*_POINTERS, CONTINUES, SHARES):
            known = ", ".join((*_POINTERS, "as", CONTINUES, SHARES))
            self._fail(f"unknown action {name!r}: expected a capitalised label or one of {known}")
        if arguments:
            self._fail(f"`{name}` takes no arguments")
        if name in _POINTERS:
            return Step(_POINTERS[name])
        label = self._label(Label(name, name, LINKS_KEY))
        return Step(Kind.LINK, label, marks=self._mark("mark", name), needs_verb=True)

    def _wrap(self, full: str, arguments: list[tuple[str, str]]) -> Step:
        name = full.rstrip("<>")
        group = group_of(name)
        for flag, flagged_group in (("hidden", ""), ("function", FUNCTIONS_KEY)):
            if ("", flag) in arguments:
                group, arguments = flagged_group, [pair for pair in arguments if pair != ("", flag)]
        if name != full and group != FUNCTIONS_KEY:
            self._fail(
                f"only a function takes an arrow; for a new one write {{{full} function: …}}"
            )
        step = Step(Kind.WRAP, self._label(Label(name, full, group)))
        if group != FUNCTIONS_KEY or name in VERBLESS_FUNCTIONS:
            return self._with_changes(step, arguments)
        if arguments:
            self._fail(f"{full} takes no features or marks; use {{as …: …}} inside it")
        return step._replace(marks=self._mark("has", name), needs_verb=True)

    def _with_changes(self, step: Step, arguments: list[tuple[str, str]]) -> Step:
        marks = clear = features = 0
        for key, value in arguments:
            if key in ("mark", "has"):
                marks |= self._mark(key, value)
            elif not key and value in FEATURE_BITS:
                features |= FEATURE_BITS[value]
                clear |= next(
                    0 if category == "other" else bits
                    for category, bits in CATEGORY_BITS.items()
                    if bits & FEATURE_BITS[value]
                )
            else:
                self._fail(f"expected a feature or mark=… or has=…, found {key or value!r}")
        return step._replace(marks=marks, clear=clear, features=features)

    def _label(self, label: Label) -> int:
        return self.labels.setdefault(label, len(self.labels))

    def _mark(self, key: str, value: str) -> int:
        bit = self.marks.setdefault((key, value), 1 << len(self.marks))
        if len(self.marks) > MAX_MARKS:
            self._fail(f"a grammar may have at most {MAX_MARKS} marks and functions")
        return bit

    def _fail(self, cause: str) -> NoReturn:
        raise InputError(*self._place, cause)
