"""A user's own corpus: MIM-GOLD or IFD files, or CoNLL-U."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ...common.errors import InputError
from ...common.textfile import Source, read_source
from ...formats.conllu_rows import COLUMNS
from ...tagset import read_tag
from ...tagset.convert import MARK_TAGS, mark_tag
from ..corpus import Sentence, Text, Word
from . import dictionary
from .conllu import read_conllu
from .draft import Draft
from .participles import auxiliary_family
from .prepositions import govern, preposition_tags
from .slices import TEXT_SIZE, group

# Training learns about unknown words by leaving one text at a time out of its lexicon.
FEWEST_TEXTS = 5

_MAY_BE_SUPINE = {"sþghen": "ssg", "sþmhen": "ssm"}
_ONLY_IN_IFD = frozenset({"ao", "aþ", "ae", "ssg", "ssm"})
_DOCUMENTATION = ("readme", "license", "licence")


class _Entry(NamedTuple):
    form: str
    tag: str
    lemma: str


def read_user_corpus(path: Path) -> list[Text]:
    """The texts in a file, or in all the files under a folder."""
    root = path if path.is_dir() else path.parent
    files = {file.relative_to(root).as_posix(): _read_file(file) for file in _files(path)}
    tokens = sum(len(words) for sentences in files.values() for words in sentences)
    if not tokens:
        raise InputError(str(path), None, "no tagged words here")
    size = min(TEXT_SIZE, tokens // FEWEST_TEXTS)
    while len(texts := _cut(files, size)) < FEWEST_TEXTS and size > 1:
        size //= 2
    return texts


def _cut(files: dict[str, list[Sentence]], size: int) -> list[Text]:
    return [
        Text(f"user/{name}/{number}", True, part)
        for name, sentences in files.items()
        for number, part in enumerate(group(([words] for words in sentences), size), 1)
    ]


def _read_file(path: Path) -> list[Sentence]:
    sentences = list(_sentences(read_source(path)))
    # Only IFD has a tag for supines, so there `sþghen` is always a participle.
    is_ifd = any(entry.tag in _ONLY_IN_IFD for entries in sentences for entry in entries)
    return [_resolve(entries, is_ifd) for entries in sentences]


def _files(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    return [
        file
        for file in sorted(path.rglob("*"))
        if file.is_file()
        and not any(part.startswith(".") for part in file.relative_to(path).parts)
        and not file.name.lower().startswith(_DOCUMENTATION)
    ]


def _sentences(source: Source) -> Iterator[list[_Entry]]:
    lines = (line for line in source.text.split("\n") if line.strip() and line[0] != "#")
    first = next(lines, "").strip().split("\t")
    is_conllu = source.name.lower().endswith(".conllu") or (
        len(first) == COLUMNS and first[0][:1].isdecimal()
    )
    return _conllu_sentences(source) if is_conllu else _column_sentences(source)


def _column_sentences(source: Source) -> Iterator[list[_Entry]]:
    entries: list[_Entry] = []
    for line, text in enumerate([*source.text.split("\n"), ""], 1):
        text = text.rstrip()
        fields = [field.strip() for field in text.split("\t")] if "\t" in text else text.split()
        if not fields:
            if entries:
                yield entries
            entries = []
        elif len(fields) not in (2, 3):
            cause = f"expected a word, a tag and perhaps a lemma, found {text[:60]!r}"
            raise InputError(source.name, line, cause)
        else:
            form, tag, lemma = (*fields, "")[:3]
            entries.append(_entry(source, line, form, tag, lemma))


def _conllu_sentences(source: Source) -> Iterator[list[_Entry]]:
    for tree in read_conllu(source):
        entries = []
        index = 0
        while index < len(tree.rows):
            row = tree.rows[index]
            # Running text has "skaltu" as one word, tagged as its verb.
            form = row.written or row.form
            tag = row.ifd_tag or row.xpos
            if tag == "_" and form != "_":
                raise InputError(source.name, row.line, "no tag in XPOS, and no IFD_tag in MISC")
            entries.append(_entry(source, row.line, form, tag, row.lemma))
            index += row.parts
        yield entries


def _entry(source: Source, line: int, form: str, tag: str, lemma: str) -> _Entry:
    inner = read_tag(tag)
    if not form:
        raise InputError(source.name, line, "the word is missing")
    if inner is None:
        cause = f"{tag!r} is not a tag of IFD or MIM-GOLD (the word is {form!r})"
        raise InputError(source.name, line, cause)
    if inner in MARK_TAGS and tag not in MARK_TAGS and not mark_tag(form):
        raise InputError(source.name, line, f"the word {form!r} has the mark {tag!r} as its tag")
    return _Entry(form, inner, "" if lemma == "_" and form != "_" else lemma)


def _resolve(entries: Sequence[_Entry], is_ifd: bool) -> Sentence:
    """Work out what MIM-GOLD 2.0 leaves unsaid: a preposition's case, and what is a supine."""
    words = [_draft(entry) for entry in entries]
    govern(words)
    sentence = []
    for index, (entry, word) in enumerate(zip(entries, words, strict=True)):
        # The dative is the commonest case after a preposition that has a choice.
        tags = sorted(word.tags, key=lambda tag: (tag != "aþ", tag))
        if entry.tag[:2] == "af":
            tags = [tag + entry.tag[2:] for tag in tags]
        elif entry.tag in _MAY_BE_SUPINE and not is_ifd:
            supine = _MAY_BE_SUPINE[entry.tag]
            choices = {"ss": [supine], "sþ": [entry.tag], None: [supine, entry.tag]}
            tags = choices[auxiliary_family(words, index)]
        sentence.append(Word(entry.form, tags[0], entry.lemma, tuple(tags[1:])))
    return sentence


def _draft(entry: _Entry) -> Draft:
    if entry.tag[:2] == "af":
        return Draft(entry.form, preposition_tags(entry.form))
    word = Draft(entry.form, frozenset({entry.tag}), lemma=entry.lemma)
    if entry.tag[0] == "s" and not entry.lemma:
        # An auxiliary is known by its lemma.
        word.lemmas = dictionary.lemmas_by_tag(dictionary.listed(entry.form.lower()), "hafa")
    return word
