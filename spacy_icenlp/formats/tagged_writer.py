"""Writing tagged text, in IceTagger's layouts and Lemmald's."""

from collections.abc import Container
from functools import partial

from .interface import AnnotatedDoc, Option, Options, Output, OutputFormat, Writer
from .sentence import Sentence

UNKNOWN_MARK = "<UNKNOWN>"

SEPARATOR = Option(
    "--separator",
    "In tagged text, between a word and its tag: space (the default) or underscore.",
    "NAME",
    ("space", "underscore"),
)
MARK_UNKNOWN = Option("--mark-unknown", "With a token a line, put <UNKNOWN> after unknown words.")

# The analyser's steps for words that no lexicon has.
_GUESSES = frozenset({"inflection", "compound", "ending", "default"})


def write_tagged(
    sentence: Sentence,
    layout: str = "{word} {tag}",
    *,
    by_token: bool = False,
    unknown: Container[int] = (),
) -> str:
    """`unknown` has the indexes of the words to mark."""
    items = [
        layout.format(word=_one_item(word), tag=_one_item(tag), lemma=_one_item(lemma or word))
        + f" {UNKNOWN_MARK}" * (index in unknown)
        for index, (word, tag, lemma) in enumerate(
            zip(sentence.words, sentence.tags, sentence.lemmas, strict=True)
        )
    ]
    return "\n".join(items) + "\n\n" if by_token else " ".join(items) + "\n"


def _one_item(item: str) -> str:
    return item if item.isalnum() else "_".join(item.split()) or "_"


def _write_doc(layout: str, by_token: bool, marks_unknown: bool, annotated: AnnotatedDoc) -> Output:
    return [
        write_tagged(
            sentence.undivided(),
            layout,
            by_token=by_token,
            unknown=_unknown_words(annotated, sentence) if marks_unknown else (),
        )
        for sentence in annotated.sentences
    ]


def _unknown_words(annotated: AnnotatedDoc, sentence: Sentence) -> set[int]:
    from ..morphy.component import token_analyses

    return {
        index
        for index, at in enumerate(sentence.indexes)
        if all(analysis.origin in _GUESSES for analysis in token_analyses(annotated.doc[at]))
    }


def _make_writer(name: str, layout: str, options: Options) -> Writer:
    stages = {"icenlp_parser": False, "icenlp_agreement": False}
    if "{lemma}" not in layout:
        stages["icenlp_lemmatizer"] = False
    by_token, marks_unknown = name != "tagged", MARK_UNKNOWN.key in options
    if marks_unknown:
        name, stages["icenlp_morphy"] = f"{name} marked", True
    if options.get(SEPARATOR.key) == "underscore":
        name, layout = f"{name} joined", layout.replace(" {tag}", "_{tag}")
    return Writer(name, partial(_write_doc, layout, by_token, marks_unknown), ".txt", stages=stages)


def _format(name: str, layout: str, *options: Option) -> OutputFormat:
    return OutputFormat(name, ".txt", partial(_make_writer, name, layout), options)


TAGGED_FORMATS = (
    _format("tagged", "{word} {tag}", SEPARATOR),
    _format("tagged-tokens", "{word} {tag}", SEPARATOR, MARK_UNKNOWN),
    _format("tagged-lemmas", "{word} {tag} {lemma}", SEPARATOR, MARK_UNKNOWN),
    _format("lemmald", "{word} {lemma} {tag}"),
)
