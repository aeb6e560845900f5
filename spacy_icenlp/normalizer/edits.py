"""Weighted edits: what each letter of an old word may become, given the letters around it."""

# By context: the letters read, the letters written and the cost in tenths, cheapest first.
# A cost is minus the logarithm of a probability.
EditTable = dict[str, list[tuple[str, str, int]]]

# Ever wider contexts, as letters to the left and to the right. Each has its own length.
WINDOWS = ((0, 0), (0, 1), (1, 1), (1, 2), (2, 2), (2, 3), (3, 3))
REACH = 3


def surroundings(word: str) -> list[str]:
    """For each letter, the widest context."""
    padded = "#" * REACH + word + "#" * REACH
    return [padded[start : start + 2 * REACH + 1] for start in range(len(word))]


def pack_edits(table: EditTable) -> dict[str, bytes]:
    """An edit is its cost, the second letter that it reads or 0, and a counted string."""
    return {
        context: b"".join(
            bytes([min(tenths, 255), ord(old[1:] or "\0"), len(new)]) + new.encode("latin-1")
            for old, new, tenths in edits
            if old[1:] <= "\xff"
        )
        for context, edits in table.items()
    }
