"""Says which `--spelling` an input seems to need, if that is not the chosen one."""

from collections.abc import Iterable, Iterator

from ..common.hyphenation import LINE_DIVISION
from ..formats.interface import Keep
from ..formats.sentence import Passage, Sentence
from ..normalizer.recognition import Recogniser, Respell
from .messages import say
from .task import Batch

# An input is judged when it ends or has had this many tokens, so that a long run can be stopped.
_ENOUGH_TOKENS = 10_000


class SpellingHint:
    """Lives in the reading process, so it speaks once however many workers there are."""

    def __init__(self, respell: Respell) -> None:
        self._recogniser = Recogniser(respell)
        self._is_done = False

    def watch(self, batches: Iterable[Batch]) -> Iterator[Batch]:
        """One input's batches, as they are."""
        batches = iter(batches)
        if not self._is_done:
            source, tokens = "", []
            for batch in batches:
                source = batch.source
                tokens += _tokens(batch)
                yield batch
                if len(tokens) >= _ENOUGH_TOKENS:
                    break
            self._judge(source, tokens)
        yield from batches

    def _judge(self, source: str, tokens: list[str]) -> None:
        try:
            verdict = self._recogniser.better_spelling(tokens)
        except Exception:
            # Damaged data of a spelling that nobody asked for must not stop the run.
            self._is_done = True
            return
        self._is_done = verdict is not None or self._recogniser.has_given_up
        if verdict:
            say(
                f"{source}: about {verdict.unknown:.0%} of the words are unknown; "
                f"try --spelling {verdict.spelling}, which leaves {verdict.left:.0%}"
            )


def _tokens(batch: Batch) -> list[str]:
    """The tokens that are to be tagged. Text is only split at spaces, which is far quicker."""
    tokens = []
    for item in batch.items:
        if isinstance(item, Passage):
            tokens += LINE_DIVISION.sub("", item.text).split()
        elif isinstance(item, Sentence) and (batch.keep == Keep.TOKENS or not any(item.tags)):
            tokens += item.words
    return tokens
