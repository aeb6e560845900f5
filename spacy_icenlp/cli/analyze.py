"""`icenlp analyze`."""

from typing import Annotated

import typer

from ..common.spelling import repair_unicode
from ..common.textfile import stream_lines
from ..formats import limits
from ..tagset import explain, write_tag
from .inputs import printable
from .loading import Recipe, find_stage
from .options import WordOptions
from .table import align


def analyze(
    words: Annotated[
        list[str], typer.Argument(metavar="WORD", help="With -, standard input is read.")
    ],
    options: WordOptions,
) -> None:
    """Show every tag and lemma that a word may have, and where each comes from."""
    from spacy.tokens import Doc

    from ..common.words import word_form

    recipe = Recipe.of(options)
    nlp = recipe.load()
    normalizer, morphy = find_stage(nlp, "icenlp_normalizer"), find_stage(nlp, "icenlp_morphy")
    tagset = find_stage(nlp, "icenlp_tagger").tagset
    for argument in words:
        lines = stream_lines(None) if argument == "-" else [repair_unicode(printable(argument))]
        for word in (word for line in lines for word in line.split()):
            limits.check_tokens([word], "<word>", None)
            with nlp.memory_zone():
                form = word_form(normalizer(Doc(nlp.vocab, words=[word]))[0])
            # Tags that only the other tagset tells apart count once.
            origins: dict[tuple[str, str], str] = {}
            for tag, lemma, origin in morphy.analyze(form):
                origins.setdefault((write_tag(tag, form, tagset), lemma), origin)
            rows = [(*key, origin, explain(key[0]) or "") for key, origin in origins.items()]
            print(word if form == word else f"{word} → {form}")
            print(align(rows, "  "), end="")
