"""Limits on input, in characters. They lie far above real use, and keep memory bounded."""

from collections.abc import Iterable

from ..common.errors import InputError

MAX_SENTENCE_LENGTH = 2_000_000
MAX_TOKEN_LENGTH = 100_000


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
