"""The commonest phrase patterns, written as a file of relation rules."""

from collections.abc import Iterator

from ..formats.sentence import on_one_line
from ..patterns.syntax import FORMAT_VERSION
from .counts import Counts

_SHOWN_INSTANCES = 5
_LONGEST_INSTANCE = 100
_HEADER = f"""format {FORMAT_VERSION}

# The corpus's commonest phrase patterns. Keep those that show a relation, and name their kind.
"""


def pattern_rules(counts: Counts, limit: int) -> Iterator[str]:
    yield _HEADER
    patterns = counts.database.execute(
        """SELECT name, placement, pattern, sum(count) AS total FROM instances
        GROUP BY name ORDER BY total DESC, name LIMIT ?""",
        [limit],
    )
    for name, placement, pattern, total in patterns:
        times = "Once" if total == 1 else f"{total:,} times"
        yield f"\n# {times}. Found by the present rules: {_found_as(counts, name)}.\n"
        yield from _instances(counts, name)
        yield f"rule pattern-{name} kind={name} {placement}\n  match    {pattern}\n"


def _found_as(counts: Counts, name: str) -> str:
    kinds = counts.database.execute(
        """SELECT found_as, sum(count) AS total FROM instances WHERE name = ? AND found_as != ''
        GROUP BY found_as ORDER BY total DESC, found_as""",
        [name],
    )
    return ", ".join(f"{count:,} as {kind}" for kind, count in kinds) or "none"


def _instances(counts: Counts, name: str) -> Iterator[str]:
    rows = counts.database.execute(
        """SELECT sum(count) AS total, text, file, line, max(count) FROM instances WHERE name = ?
        GROUP BY first, second ORDER BY total DESC, length(text), first, second LIMIT ?""",
        (name, _SHOWN_INSTANCES),
    )
    for count, text, file, line, _ in rows:
        shown = text if len(text) <= _LONGEST_INSTANCE else text[:_LONGEST_INSTANCE] + "…"
        yield f"# {count:>5,}  {shown}  ({on_one_line(file)}:{line})\n"
