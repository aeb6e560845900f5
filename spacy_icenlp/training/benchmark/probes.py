"""One measurement: `python probes.py CODE NAME FILE [ARGUMENT…]` prints its result as JSON.

It measures the package in the folder CODE, which may be an earlier release. So it is a script.
"""

import json
import re
import resource
import sys
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from time import perf_counter
from typing import Any

Result = dict[str, float]


def _timed(work: Callable[[Any], object], items: Iterable[Any]) -> float:
    start = perf_counter()
    for item in items:
        work(item)
    return perf_counter() - start


def _peak_megabytes() -> float:
    status = Path("/proc/self/status")
    # On Linux `getrusage` also counts the parent's peak from before `exec`.
    if status.exists() and (peak := re.search(r"VmHWM:\s*(\d+)", status.read_text())):
        return int(peak[1]) / 1000
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def _load(spelling: str = "modern", *enabled: str) -> tuple[Any, float]:
    import spacy

    start = perf_counter()
    nlp = spacy.load("spacy_icenlp", config={"components.icenlp_normalizer.spelling": spelling})
    for name in enabled:
        nlp.enable_pipe(name)
    nlp("Fyrsta setningin vekur allt.")
    return nlp, perf_counter() - start


def _counts(texts: list[str]) -> Result:
    import spacy

    tokenizer = spacy.load("spacy_icenlp").tokenizer
    words = [token.text for doc in map(tokenizer, texts) for token in doc]
    return {"tokens": len(words), "forms": len(set(words))}


def first_pass(texts: list[str], *settings: str) -> Result:
    nlp, load = _load(*settings)
    cold = _timed(len, nlp.pipe(texts))
    return {"load": load, "cold": cold, "memory": _peak_megabytes()}


def passes(texts: list[str], way: str, *names: str) -> Result:
    """Raw text to spans, once for each name. Only the first time are the caches cold."""
    nlp, load = _load()
    annotate = nlp.pipe if way == "pipe" else partial(map, nlp)
    result = {name: _timed(len, annotate(texts)) for name in names}
    return result | {"load": load, "memory": _peak_megabytes()}


def components(texts: list[str]) -> Result:
    nlp, _ = _load()
    result: Result = {}
    for caches in ("cold", "warm"):
        for text in texts:
            item: Any = text
            for name, step in [("tokenizer", nlp.tokenizer), *nlp.pipeline]:
                start = perf_counter()
                item = step(item)
                key = f"{name} {caches}"
                result[key] = result.get(key, 0) + perf_counter() - start
    return result


def scaling(texts: list[str], shape: str) -> Result:
    nlp, _ = _load()
    if shape != "many documents":
        texts = [" ".join(texts)]
    if shape == "one endless sentence":
        texts = [" ".join(re.findall(r"\w+", texts[0]))]
    nlp.max_length = sys.maxsize
    tokens: list[int] = []
    seconds = _timed(lambda text: tokens.append(len(nlp(text))), texts)
    return {"cold": seconds, "tokens": sum(tokens), "memory": _peak_megabytes()}


def command(texts: list[str], *arguments: str) -> Result:
    """`icenlp`, start-up included."""
    start = perf_counter()
    from spacy_icenlp.cli import main

    sys.argv = ["icenlp", *arguments]
    try:
        main()
    except SystemExit as exit:
        if exit.code:
            raise
    return {"cold": perf_counter() - start, "memory": _peak_megabytes()}


def greynir(texts: list[str]) -> Result:
    from reynir import Greynir

    parser = Greynir()
    parser.parse_single("Fyrsta setningin vekur allt.")
    return {"cold": _timed(parser.parse, texts)}


def tokenizer(texts: list[str]) -> Result:
    from tokenizer import split_into_sentences

    return {"cold": _timed(lambda text: list(split_into_sentences(text)), texts)}


def nefnir(texts: list[str]) -> Result:
    import logging

    import nefnir
    import spacy

    logging.disable()  # It warns of each tag that it does not know.
    docs = spacy.load("spacy_icenlp").pipe(texts)
    words = [(token.text, token.tag_) for doc in docs for token in doc]
    nefnir.init()
    return {"cold": _timed(lambda word: nefnir.lemmatize(*word), words)}


def stock_tagger(texts: list[str]) -> Result:
    """Its speed does not depend on its weights, so it is not trained."""
    from spacy.cli.init_config import init_config
    from spacy.util import load_model_from_config

    from spacy_icenlp.tagset import TAGS

    config = init_config(lang="is", pipeline=["tagger"], optimize="efficiency")
    nlp = load_model_from_config(config, auto_fill=True)
    for tag in TAGS:
        nlp.get_pipe("tagger").add_label(tag)  # type: ignore[attr-defined]
    nlp.initialize()
    return {"cold": _timed(len, nlp.pipe(texts, batch_size=64))}


if __name__ == "__main__":
    code, probe, path, *rest = sys.argv[1:]
    paragraphs = [] if probe == "command" else Path(path).read_text("utf-8").split("\n\n")
    measured = globals()[probe](paragraphs, *rest)
    if probe not in ("command", "scaling"):
        measured |= _counts(paragraphs)
    if not Path(sys.modules["spacy_icenlp"].__path__[0]).parent.samefile(code):
        sys.exit(f"error: the package was not imported from {code}")
    print(json.dumps(measured))
