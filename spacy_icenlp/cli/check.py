"""`icenlp check`."""

from ..formats.interface import AnnotatedDoc, Keep, Output, Writer
from ..formats.sentence import on_one_line
from .options import InputOptions, KeepOption, OutputOption, PipelineOptions, WorkerOptions
from .run import run

_SHOWN_WORDS = 20


def check(
    source: InputOptions,
    keep: KeepOption = None,
    output: OutputOption = None,
    *,
    pipeline: PipelineOptions,
    speed: WorkerOptions,
) -> None:
    """Find agreement errors, by file and line, in raw text or in your own tags."""
    writer = Writer("check", _list_findings, ".txt", stages={"icenlp_agreement": True})
    run(writer, source, pipeline, speed, output, keep or Keep.TAGS)


def _list_findings(annotated: AnnotatedDoc) -> Output:
    from ..formats.docs import placed_spans

    findings = []
    lined, lines = None, []
    for span, sentence, (_, start, end) in placed_spans(
        annotated.doc, "agreement", annotated.sentences
    ):
        if sentence is not lined:
            lined, lines = sentence, sentence.word_lines()
        words = _shortened(
            [f"{sentence.words[at]} {sentence.tags[at]}" for at in range(start, end)]
        )
        place = f"{annotated.source}:{lines[start]}"
        if suggested := _shortened((span._.suggestion or "").split()):
            words += ["→", *suggested]
        findings.append(f"{place}: {span.label_} ({span.id_}): {on_one_line(' '.join(words))}\n")
    return findings


def _shortened(words: list[str]) -> list[str]:
    half = _SHOWN_WORDS // 2
    return [*words[:half], "…", *words[-half:]] if len(words) > _SHOWN_WORDS else words
