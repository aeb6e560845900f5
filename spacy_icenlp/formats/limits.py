"""Limits on input. They lie far above real use, and keep memory bounded."""

from collections.abc import Iterable

from ..common.errors import InputError

# In characters.
MAX_SENTENCE_LENGTH = 2_000_000
MAX_TOKEN_LENGTH = 100_000
MAX_MARKDOWN_LENGTH = 20_000_000
# Of elements, lists and quotations within each other.
MAX_DEPTH = 256
# A packed file may grow to this many bytes, and by this many more for each of its own.
UNPACKED_ALLOWANCE = 10_000_000
MAX_PACKING_RATIO = 200


def long_sentence(source: str, line: int) -> InputError:
    cause = f"a sentence is longer than the limit of {MAX_SENTENCE_LENGTH:,} characters"
    return InputError(source, line, cause)


def check_tokens(words: Iterable[str], source: str, line: int | None) -> None:
    if max(map(len, words), default=0) > MAX_TOKEN_LENGTH:
        cause = f"a token is longer than the limit of {MAX_TOKEN_LENGTH:,} characters"
        raise InputError(source, line, cause)


def check_sentence(words: list[str], source: str, line: int) -> None:
    check_tokens(words, source, line)
    if sum(map(len, words)) + len(words) - 1 > MAX_SENTENCE_LENGTH:
        raise long_sentence(source, line)


def too_deep(source: str, line: int | None) -> InputError:
    return InputError(source, line, f"the markup is nested deeper than the limit of {MAX_DEPTH}")


def max_unpacked_size(packed: int) -> int:
    return UNPACKED_ALLOWANCE + MAX_PACKING_RATIO * packed


def check_unpacked_size(unpacked: int, packed: int, source: str) -> None:
    if unpacked > max_unpacked_size(packed):
        limit = f"{UNPACKED_ALLOWANCE // 1_000_000} MB plus {MAX_PACKING_RATIO} times its size"
        raise InputError(source, None, f"the file unpacks to more than the limit of {limit}")
