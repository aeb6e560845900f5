"""Text with no annotation: a token a line, or a sentence a line."""

from collections.abc import Callable
from functools import partial

from .interface import OutputFormat, Writer, write_each
from .sentence import Sentence, on_one_line

_UNUSED = ("normalizer", "morphy", "tagger", "lemmatizer", "parser", "agreement")


def write_tokens(sentence: Sentence) -> str:
    return "\n".join(map(on_one_line, sentence.words)) + "\n\n"


def write_sentence(sentence: Sentence) -> str:
    return on_one_line(sentence.text) + "\n"


def _format(name: str, write: Callable[[Sentence], str]) -> OutputFormat:
    stages = {f"icenlp_{stage}": False for stage in _UNUSED}
    return OutputFormat.of(Writer(name, partial(write_each, write), ".txt", stages=stages))


FORMATS = (_format("tokens", write_tokens), _format("sentences", write_sentence))
