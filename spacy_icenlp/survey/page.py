"""The page: one HTML file with its data, styles and script."""

import hashlib
import json
from base64 import b64encode
from collections.abc import Sequence
from html import escape
from itertools import islice
from pathlib import Path
from string import Template
from typing import Any

from .alphabet import sort_key
from .pairs import Pairs
from .records import Cluster, Example, Pair

# A browser opens so many in a second or two.
MOST_PAIRS = 60_000
_EXAMPLES = 3
_NEAREST = 8
_FOLDER = Path(__file__).with_name("static")


def write_page(title: str, pairs: Pairs, clusters: Sequence[Cluster]) -> str:
    template, style, script = (
        (_FOLDER / name).read_text(encoding="utf-8")
        for name in ("page.html", "page.css", "page.js")
    )
    data = json.dumps(_data(pairs, clusters), ensure_ascii=False, separators=(",", ":"))
    return Template(template).substitute(
        title=escape(title),
        style=style,
        script=script,
        # The page's policy lets it run this script alone, and load nothing.
        script_hash=b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        data=data.replace("<", "\\u003c"),
    )


def _data(pairs: Pairs, clusters: Sequence[Cluster]) -> dict[str, Any]:
    """Words, kinds, texts and files are listed once, and elsewhere go by their numbers."""
    sizes = pairs.sizes()
    share = _share(list(sizes.values()))
    shown = [pair for kind in sizes for pair in islice(pairs.of_kind(kind), share)]
    lemmas = {lemma for pair in shown for lemma in (pair.first, pair.second, pair.via) if lemma}
    lemmas.update(pairs.space.lemmas if pairs.space else ())
    words = {lemma: number for number, lemma in enumerate(sorted(lemmas, key=sort_key))}
    kinds = list(sizes)
    texts: dict[str, int] = {}
    files: dict[str, int] = {}

    def packed(example: Example) -> list[int]:
        text, *edges, file, line = example
        numbers = texts.setdefault(text, len(texts)), files.setdefault(file, len(files))
        return [*numbers, line, *edges]

    rows = [
        [
            *(kinds.index(pair.kind), words[pair.first], words[pair.second]),
            *(pair.frequency, pair.association, pair.relatedness, words.get(pair.via or "")),
            list(map(packed, _examples(pairs, pair))),
        ]
        for pair in shown
    ]
    nearest = pairs.space.nearest(_NEAREST) if pairs.space else ()
    return {
        "words": list(words),
        "frequencies": list(map(pairs.counts.frequency, words)),
        "kinds": kinds,
        "pairs": rows,
        "allPairs": sum(sizes.values()),
        "texts": list(texts),
        "files": list(files),
        "nearest": {
            words[lemma]: [(words[other], round(cosine, 2)) for other, cosine in others]
            for lemma, others in nearest
        },
        "clusters": [[words[lemma] for lemma, _ in members] for members in clusters],
    }


def _examples(pairs: Pairs, pair: Pair) -> list[Example]:
    """A sentence that the corpus repeats is shown once."""
    examples: dict[str, Example] = {}
    for _, example in pairs.examples(pair, 4 * _EXAMPLES):
        examples.setdefault(example.text, example)
    return list(examples.values())[:_EXAMPLES]


def _share(sizes: list[int]) -> int:
    """How many pairs a kind may have. What the rare kinds leave goes to the common ones."""
    room = MOST_PAIRS
    for place, size in enumerate(sorted(sizes)):
        share = room // (len(sizes) - place)
        if size > share:
            return share
        room -= size
    return MOST_PAIRS
