"""An XML document as sentences, a passage at a time."""

import warnings
from collections.abc import Iterator
from itertools import chain

from .. import limits
from ..inputfile import InputFile
from ..interface import Layer
from ..sentence import Item, Markup
from ..text import PASSAGE_LENGTH
from . import elements
from .keeping import Keeper
from .markup import Doctype, Kept
from .names import EntityReader
from .parsing import End, Event, Other, Start, parse
from .running import RunningText
from .selection import Role, Selector
from .sentences import find_sentences, make_sentence
from .trees import read_tree

# In characters: the markup within one sentence of a kept document.
MAX_HELD_MARKUP = 20_000_000

_MARKUP_LENGTH = 500_000
_CONTEXT = 700
# The sentences that wait for more text, which may show that they end elsewhere.
_UNSURE_SENTENCES = 2


def read_document(file: InputFile) -> Iterator[Item]:
    events = parse(file.text(file.xml_encoding), file.source)
    prolog = []
    for root in events:
        if isinstance(root, Start):
            break
        prolog.append(root)
    assert isinstance(root, Start)
    if kind := elements.UNREADABLE.get(root.tag) or elements.UNREADABLE.get(root.name):
        raise file.error(None, f"this is {kind}")
    is_kept = file.is_kept and root.name in elements.TEI_ROOTS
    if is_kept:
        yield from (_prolog_item(event) for event in prolog if isinstance(event, Other))
    reader = _Reader(file, root, Keeper(root) if is_kept else None)
    yield from reader.read(chain([root], events))


def _prolog_item(event: Other) -> Markup:
    line = event.markup + "\n"
    return Markup(Doctype(line) if line.startswith("<!DOCTYPE") else Kept([line], ""))


class _Reader:
    def __init__(self, file: InputFile, root: Start, keeper: Keeper | None) -> None:
        self._file, self._root, self._keeper = file, root, keeper
        is_tei = root.name in elements.TEI_ROOTS or root.namespace == elements.TEI_NAMESPACE
        self._running = RunningText(has_blank_lines=not is_tei)
        has_entities = Layer.ENTITIES in file.options
        self._entities = EntityReader(file.source, root) if has_entities else None
        self._document, self._documents = "", 0
        # The end of what was taken, where that was within a block.
        self._before = ""
        # How much text and markup to hold before the next search for sentences.
        self._text_limit, self._markup_limit = PASSAGE_LENGTH, _MARKUP_LENGTH

    def read(self, events: Iterator[Event]) -> Iterator[Item]:
        file, running, keeper = self._file, self._running, self._keeper
        options = file.options
        selector = Selector(file.source, options.get("level"), options.get("reading") or "edited")
        for event, role in selector.steps(events):
            running.add(event, role)
            if keeper:
                keeper.add(event)
            if self._entities and isinstance(event, Start):
                self._entities.start(event, running.end)
            elif self._entities and isinstance(event, End):
                self._entities.end(event.start, running.end)
            if role is Role.DOCUMENT and isinstance(event, Start) and event is not self._root:
                yield from self._take(is_whole=True)
                self._documents += 1
                name = event.attributes.get("xml:id") or str(self._documents)
                self._document = f"{file.name}#{name}"
            elif type(event) is not Start and (
                running.end - running.start > self._text_limit
                or (keeper and keeper.size > self._markup_limit)
            ):
                yield from self._make_room()
        yield from self._take(is_whole=True)
        if keeper:
            yield Markup(keeper.take_markup())
        if not running.end:
            warnings.warn(f"{file.source}: no text was found in this XML", stacklevel=2)

    def _make_room(self) -> Iterator[Item]:
        running, keeper = self._running, self._keeper
        if not running.is_in_token:
            yield from self._take(running.is_between_blocks)
            if keeper and not running.fragments and keeper.size > _MARKUP_LENGTH // 2:
                yield Markup(keeper.take_markup())
        length, size = running.end - running.start, keeper.size if keeper else 0
        line = running.fragments[0].line if running.fragments else self._root.line
        if length > limits.MAX_SENTENCE_LENGTH:
            raise limits.long_sentence(self._file.source, line)
        if size > MAX_HELD_MARKUP:
            limit = f"the limit of {MAX_HELD_MARKUP:,} characters"
            raise self._file.error(line, f"the markup within a sentence is longer than {limit}")
        if not running.is_in_token:
            self._text_limit = min(PASSAGE_LENGTH + 2 * length, limits.MAX_SENTENCE_LENGTH)
            self._markup_limit = min(_MARKUP_LENGTH + 2 * size, MAX_HELD_MARKUP)

    def _take(self, is_whole: bool) -> Iterator[Item]:
        """The sentences that are held, or those that more text cannot change."""
        running = self._running
        if not running.fragments:
            return
        text = running.text()
        limits.check_tokens(text.split(), self._file.source, running.fragments[0].line)
        found = find_sentences(running, text, self._before, self._file.segment)
        count = len(found) if is_whole else max(0, len(found) - _UNSURE_SENTENCES)
        # A sentence of ours is found again only after a space.
        while (
            0 < count < len(found)
            and found[count].tokens[0].start == found[count - 1].tokens[-1].end
        ):
            count -= 1
        if not count and not is_whole:
            return
        kept = self._keeper.take(found, count, running) if self._keeper and count else None
        for index in range(count):
            sentence = make_sentence(found[index].tokens, running, text)
            if self._entities:
                sentence.entities = self._entities.take(found[index].tokens, sentence)
            if self._file.options.get(Layer.DEPENDENCIES):
                sentence.tree = read_tree(found[index].tokens, sentence, self._file.source)
            markup = kept[index] if kept else None
            sentence.origin = sentence.origin._replace(document=self._document, markup=markup)
            yield sentence
        cut = running.end if is_whole else found[count].tokens[0].start
        self._before = "" if is_whole else (self._before + text[: cut - running.start])[-_CONTEXT:]
        running.forget(cut)
