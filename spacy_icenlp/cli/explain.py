"""`icenlp explain`."""

from functools import partial
from typing import Annotated, Any

from ..common.spelling import repair_unicode
from ..formats.interface import AnnotatedDoc, Keep, Output, Writer
from ..formats.sentence import Sentence, on_one_line
from ..tagger.explanation import Explanation
from ..tagset import explain as spell_out
from .loading import find_stage
from .options import InputOptions, OutputOption, PipelineOptions, WorkerOptions, option
from .run import run
from .table import align

# Each word's explanation weighs the whole sentence again.
MAX_WORDS = 500
_SHOWN_CANDIDATES = 5


def explain(
    source: InputOptions,
    word: Annotated[
        list[str] | None,
        option("--word", "-w", metavar="WORD", help="Only this word form.", panel="Output"),
    ] = None,
    show_all: Annotated[
        bool, option("--all", help="Every candidate, not the likeliest five.", panel="Output")
    ] = False,
    output: OutputOption = None,
    *,
    pipeline: PipelineOptions,
    speed: WorkerOptions,
) -> None:
    """Show why each word has its tag: the candidates, and the rules that spoke against them."""
    words = sorted({repair_unicode(form).lower() for form in word or ()})
    write = partial(explain_doc, words, None if show_all else _SHOWN_CANDIDATES)
    stages = {"icenlp_tagger": True, "icenlp_parser": False, "icenlp_agreement": False}
    writer = Writer(f"explain {words} {show_all}", write, ".txt", stages=stages)
    run(writer, source, pipeline, speed, output, Keep.TOKENS)


def explain_doc(words: list[str], shown: int | None, annotated: AnnotatedDoc) -> Output:
    tagger: Any = find_stage(annotated.nlp, "icenlp_tagger")
    texts = []
    for sentence in annotated.sentences:
        whole = sentence.undivided()
        wanted = [at for at, word in enumerate(whole.words) if not words or word.lower() in words]
        if not wanted:
            continue
        place = f"{annotated.source}:{sentence.origin.line}"
        if len(sentence.words) > MAX_WORDS:
            texts.append(f"{place}: a sentence of more than {MAX_WORDS} words is not explained\n\n")
            continue
        parts = [
            _describe(whole, at, tagger.explain(annotated.doc[sentence.indexes[at]]), shown)
            for at in wanted
        ]
        texts.append(f"{place}: {on_one_line(whole.text)}\n{''.join(parts)}\n")
    return texts


def _describe(sentence: Sentence, index: int, why: Explanation, shown: int | None) -> str:
    word, norm = sentence.words[index], sentence.norms[index]
    heading = f"  {word}{f' → {norm}' if norm else ''}  {why.tag}  ({spell_out(why.tag)})\n"
    rows = [
        (
            "*" if rank == 0 else " ",
            tag,
            lemma,
            origin,
            "" if score is None else f"{score:4.0%}",
            f"against: {removed_by}" if removed_by else "",
        )
        for rank, (tag, lemma, origin, removed_by, score) in enumerate(why.candidates[:shown])
    ]
    more = len(why.candidates) - len(rows)
    return heading + align(rows, "    ") + (f"       and {more} more\n" if more else "")
