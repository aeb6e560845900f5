"""Puts fitted values into a rule file, and leaves every other byte as it is."""

import re
import shutil
from collections.abc import Iterable
from pathlib import Path

from ...common.errors import InputError
from ...patterns.syntax import Rule
from .search import Value

# UTF-32 first: one of its marks starts with UTF-16's.
_WIDE = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_LINE_END = re.compile(r"\r\n|\r|\n")
_NAME = re.compile(r"[^\r\n#]*?rule[^\r\n#]+?[^\s#]+", re.ASCII)
_GAP = r"(?:\s|#[^\r\n]*+)*+"
# Comments, and the statement that follows the options, are matched so as not to be mistaken.
_OPTION = re.compile(
    rf"#[^\r\n]*|(?P<end>[\r\n][ \t]*(?:match|example)\s)"
    rf"|(?:odds|weight){_GAP}={_GAP}[\"']?(?P<number>[\d.]+)",
    re.ASCII,
)


def with_values(data: bytes, values: Iterable[tuple[Rule, Value]]) -> bytes:
    """The bytes of a rule file, with new values for some of its rules."""
    # Latin-1 hands back the bytes of any encoding that contains ASCII.
    encoding = next((name for name in _WIDE if data.startswith("\ufeff".encode(name))), "latin-1")
    text = data.decode(encoding)
    starts = [0, *(end.end() for end in _LINE_END.finditer(text))]
    for rule, value in sorted(values, key=lambda pair: -pair[0].line):
        name = _NAME.match(text, starts[min(rule.line, len(starts)) - 1])
        found = _OPTION.finditer(text, name.end()) if name else ()
        option = next((match for match in found if match.lastgroup), None)
        if name and option and option["number"]:
            start, end = option.span("number")
            text = f"{text[:start]}{value.number:g}{text[end:]}"
        elif name and option and not any(each.key == value.option for each in rule.options):
            text = f"{text[: name.end()]} {value.option}={value.number:g}{text[name.end() :]}"
        else:
            cause = f"cannot write the {value.option} of rule {rule.name} here"
            raise InputError(rule.source, rule.line, f"{cause}; use a plain number, in UTF-8")
    return text.encode(encoding)


def write_whole(path: Path, data: bytes) -> None:
    """An interrupted write leaves the old file."""
    path = path.resolve()
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = path.with_name(path.name + ".part")
    scratch.write_bytes(data)
    if path.exists():
        shutil.copymode(path, scratch)
    scratch.replace(path)
