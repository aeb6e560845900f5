"""Measures `unaccented`, on modern text whose Icelandic letters have been replaced."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import cast

from spacy.language import Language
from spacy.tokens import Doc

from ....common.textfile import read_text
from ....common.unaccented import unaccented
from ....formats.conllu_rows import read_blocks
from ....normalizer.component import Normalizer
from ...readers.everyday import FOLDER
from ...readers.user import read_user_corpus
from ...report import Report, Table, percent

Sentences = Sequence[Sequence[str]]

METHOD = (
    "The share of words that get their own spelling back under `unaccented`, ignoring capitals, "
    "when *þ*, *ð*, *æ* and *ö* are typed as *th*, *d*, *ae* and *o* and accents are left out. The "
    "tokens and sentences are the text's own. *Unchanged* words have no Icelandic letter."
)


def evaluate(nlp: Language, assets: Path) -> Report:
    normalizer = Normalizer(Normalizer.factory, "unaccented", None)
    normalizer.replace_files(cast(Normalizer, nlp.get_pipe(Normalizer.factory)).files)
    path = assets / "ud-pud" / "is_pud-ud-test.conllu"
    blocks = read_blocks(read_text(path).split("\n"), str(path))
    pud = [[word.form for word in block.words] for block in blocks]
    everyday = [
        [word.form for word in sentence]
        for text in read_user_corpus(FOLDER / "test.txt")
        for sentence in text.sentences
    ]
    conditions: dict[str, tuple[str, Sentences, Callable[[str], str]]] = {
        "pud": ("PUD", pud, str),
        "pud_lower": ("PUD, in lower case", pud, str.lower),
        "everyday_lower": ("Everyday, in lower case", everyday, str.lower),
    }
    rows = {}
    for key, (title, sentences, change) in conditions.items():
        right = [change(word) for sentence in sentences for word in sentence]
        starts = [index == 0 for sentence in sentences for index in range(len(sentence))]
        doc = normalizer(Doc(nlp.vocab, list(map(unaccented, right)), sent_starts=list(starts)))
        words = [pair for pair in zip(right, doc, strict=True) if any(map(str.isalpha, pair[0]))]
        unchanged = sum(token.text == word for word, token in words)
        restored = sum(token.norm_.lower() == word.lower() for word, token in words)
        rows[key] = title, len(words), percent(unchanged, len(words)), percent(restored, len(words))
    header = ("Text", "Words", "Unchanged", "Restored")
    table = Table("Text without Icelandic letters", METHOD, header, list(rows.values()))
    return Report([table], {f"spelling.unaccented_{key}": row[-1] for key, row in rows.items()})
