"""A table with a row a word, for spreadsheets and data frames."""

from collections.abc import Iterator

from .entities import entity_columns
from .interface import (
    ALL_LAYERS,
    AnnotatedDoc,
    Joiner,
    Layer,
    Options,
    Output,
    OutputFormat,
    Writer,
    write_each_in_bits,
)
from .sentence import NUMBER, Sentence, bio_labels, on_one_line
from .trees import tree_columns, word_numbers

COLUMNS = (
    "document", "sentence", "token", "word", "norm", "lemma", "tag", "pos", "morph",
    "confidence", "phrases", "functions",
)  # fmt: skip
_LAYER_COLUMNS = {Layer.ENTITIES: ("entity", "base"), Layer.DEPENDENCIES: ("head", "deprel")}

# The first eight start a formula. The apostrophe is here so that one can always be taken off.
_UNSAFE_STARTS = tuple("=+-@＝＋－＠'")


def write_tsv(sentence: Sentence) -> Iterator[str]:
    size = len(sentence.words)
    norms = [norm or word for norm, word in zip(sentence.norms, sentence.words, strict=True)]
    texts = (sentence.words, norms, sentence.lemmas, sentence.tags, sentence.pos, sentence.feats)
    entities = () if sentence.entities is None else entity_columns(sentence)
    tree = () if sentence.tree is None else tree_columns(sentence)
    rows = zip(
        word_numbers(sentence),
        *(map(safe_cell, column) for column in texts),
        ("" if value is None else f"{value:.3f}" for value in sentence.confidences),
        bio_labels(sentence.phrases, size),
        bio_labels(sentence.functions, size),
        *(map(safe_cell, column) for column in (*entities, *tree)),
        strict=True,
    )
    start = f"{safe_cell(sentence.origin.document)}\t{NUMBER}\t"
    return (start + "\t".join(row) + "\n" for row in rows)


def safe_cell(text: str) -> str:
    if text.isalnum():
        return text
    text = on_one_line(text)
    if text.startswith(_UNSAFE_STARTS):
        text = "'" + text
    # Quoted also for a spreadsheet that is set to split at commas or semicolons as well.
    if '"' in text or "," in text or ";" in text:
        text = '"' + text.replace('"', '""') + '"'
    return text


def _write_doc(annotated: AnnotatedDoc) -> Output:
    from .docs import add_confidences

    add_confidences(annotated.doc, annotated.sentences)
    return write_each_in_bits(write_tsv, annotated)


class _Table(Joiner):
    def __init__(self, writer: Writer, is_file: bool, is_shared: bool) -> None:
        super().__init__(writer, is_file, is_shared)
        # Without the mark, Excel takes a file to be Windows-1252.
        self.header = "\ufeff" * is_file + self.header


def _make_writer(options: Options) -> Writer:
    added = [column for layer in Layer if layer in options for column in _LAYER_COLUMNS[layer]]
    header = "\t".join([*COLUMNS, *added]) + "\n"
    return Writer("tsv", _write_doc, ".tsv", header, joiner=_Table)


FORMATS = (OutputFormat("tsv", ".tsv", _make_writer, holds=ALL_LAYERS),)
