"""TEI out: a kept document with its annotation put in, or a new one around the sentences."""

from typing import Any, NamedTuple

from ..entities import entity_columns
from ..interface import Joiner, Writer
from ..sentence import NUMBER, Markup, Sentence
from .elements import TEI_NAMESPACE
from .markup import OUR_NAMESPACE, OUR_PREFIX, Doctype, Kept, TokenTag, escape, start_tag
from .names import BASE, MARK, entity_tags
from .trees import tree_attributes

_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
_HEADER = """\
<teiHeader>
<fileDesc>
<titleStmt><title>{title}</title></titleStmt>
<publicationStmt><p>Unpublished</p></publicationStmt>
<sourceDesc><p>Annotated by spacy_icenlp</p></sourceDesc>
</fileDesc>
</teiHeader>
"""
_END = "</p>\n</div>\n</body>\n</text>\n</TEI>\n"
_UNTITLED = "Icelandic text"


class NewSentence(NamedTuple):
    """An `s` for a document that we make."""

    markup: str
    document: str
    opens_document: bool
    ends_paragraph: bool


def write_tei(sentence: Sentence) -> Kept | NewSentence:
    origin, tree = sentence.origin, tree_attributes(sentence)
    if isinstance(kept := origin.markup, Kept):
        entities = None if sentence.entities is None else entity_columns(sentence)
        parts = (
            part if isinstance(part, str) else _tag(part, sentence, entities, tree)
            for part in kept.parts
        )
        return Kept(["".join(parts)], kept.closing)
    sentence = sentence.undivided()
    lines = [f'<s n="{NUMBER}">\n']
    for index, word in enumerate(sentence.words):
        name = _element(sentence, index)
        attributes = _annotation(sentence, range(index, index + 1)) | _join(sentence, index)
        attributes |= {key: column[index] for key, column in tree.items()}
        lines.append(f"{start_tag(name, attributes)}{escape(word)}</{name}>\n")
    for entity in sentence.entities or ():
        start, end = entity_tags(entity)
        lines[entity.start + 1] = f"{start}\n{lines[entity.start + 1]}"
        lines[entity.end] += f"{end}\n"
    ends_paragraph = sentence.spaces[-1].count("\n") > 1
    return NewSentence(
        "".join(lines) + "</s>\n", origin.document, origin.opens_document, ends_paragraph
    )


def _tag(
    tag: TokenTag,
    sentence: Sentence,
    entities: tuple[list[str], list[str]] | None,
    tree: dict[str, list[str]],
) -> str:
    name = tag.tag or tag.prefix + _element(sentence, tag.words[0])
    if tag.is_end:
        return f"</{name}>"
    attributes = dict(tag.attributes)
    for key, value in _annotation(sentence, tag.words).items():
        ours = f"{OUR_PREFIX}:{key}"
        if attributes.setdefault(key, value) != value:
            attributes[ours] = value
        else:
            attributes.pop(ours, None)
    if entities:
        attributes.pop(BASE, None)
        values = zip((MARK, BASE), (column[tag.words[0]] for column in entities), strict=True)
        attributes |= {key: value for key, value in values if value}
    attributes |= {key: " ".join(column[at] for at in tag.words) for key, column in tree.items()}
    if tag.tag is None and tag.attributes.get("part", "F") == "F":
        attributes |= _join(sentence, tag.words[0])
    return start_tag(name, attributes)


def _element(sentence: Sentence, index: int) -> str:
    return "pc" if sentence.pos[index] == "PUNCT" else "w"


def _annotation(sentence: Sentence, words: range) -> dict[str, str]:
    """Where one element holds several words, their values stand in a row."""
    columns = {"lemma": sentence.lemmas, "pos": sentence.tags}
    values = {key: " ".join(column[at] for at in words).strip() for key, column in columns.items()}
    if any(sentence.norms[at] for at in words):
        values["norm"] = " ".join(sentence.norms[at] or sentence.words[at] for at in words)
    return {key: value for key, value in values.items() if value}


def _join(sentence: Sentence, index: int) -> dict[str, str]:
    return {} if sentence.spaces[index] else {"join": "right"}


class TeiJoiner(Joiner):
    """Each input is a TEI document. Several in one output are a `teiCorpus`."""

    def __init__(self, writer: Writer, is_file: bool, is_shared: bool) -> None:
        super().__init__(writer, is_file, is_shared)
        self._is_shared = is_shared
        self.header = _DECLARATION
        if is_shared:
            self.header += start_tag("teiCorpus", {"xmlns": TEI_NAMESPACE} | OUR_NAMESPACE)
            self.header += "\n" + _HEADER.format(title=_UNTITLED)
        # What would end the input's document.
        self._closing = ""
        self._has_document = self._is_after_paragraph = False

    def text_of(self, piece: Any) -> str:
        piece = piece.content if isinstance(piece, Markup) else piece
        if isinstance(piece, Doctype):
            return "" if self._is_shared else piece.markup
        if isinstance(piece, Kept):
            text = "".join(map(str, piece.parts))
            self._has_document |= bool(piece.closing) or not text.startswith(("<!--", "<?"))
            self._closing = piece.closing
            return text
        before = ""
        if not self._closing:
            before = _start_document(piece.document)
        elif piece.opens_document:
            before = "</p>\n</div>\n" + _start_division(piece.document)
        elif self._is_after_paragraph:
            before = "</p>\n<p>\n"
        self._is_after_paragraph = piece.ends_paragraph
        self._closing, self._has_document = _END, True
        return before + super().text_of(piece.markup)

    def end_input(self) -> bytes:
        closing, self._closing = self._closing, ""
        return closing.encode()

    def finish(self) -> bytes:
        self.footer = "" if self._has_document else _start_document("") + _END
        self.footer += "</teiCorpus>\n" * self._is_shared
        return self.end_input() + super().finish()


def _start_document(name: str) -> str:
    root = start_tag("TEI", {"xmlns": TEI_NAMESPACE} | OUR_NAMESPACE)
    header = _HEADER.format(title=escape(name or _UNTITLED))
    return f"{root}\n{header}<text>\n<body>\n{_start_division(name)}"


def _start_division(name: str) -> str:
    return start_tag("div", {"n": name} if name else {}) + "\n<p>\n"
