"""Runs the benchmark and prints its page."""

import json
import os
import platform
import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

import typer

from ..report import Table
from . import texts
from .probes import Result

TOKENS = 100_000
# A shared machine is slow for minutes at a time, so a measure's runs are spread over the whole.
ROUNDS = 3
# GreynirEngine would take minutes over the whole text.
_GREYNIR_SAMPLE = 5
_PEERS = {
    "greynir": ("reynir", "GreynirEngine: full parse"),
    "tokenizer": ("tokenizer", "Miðeind's Tokenizer: tokens and sentences only"),
    "nefnir": ("nefnir", "Nefnir: lemmas only, given tags"),
    "stock_tagger": ("spacy", "spaCy's `tagger`, efficiency config: tokens and tags only"),
}
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "BLIS_NUM_THREADS"), "1")


class Bench:
    def __init__(self, assets: Path, scratch: Path) -> None:
        self.assets, self.scratch = assets, scratch
        self.unseen = self.save("unseen", texts.unseen(assets, TOKENS))
        self.varied = self.save("varied", texts.varied(assets, TOKENS))
        self.wholes: dict[Path, Result] = {}
        self._results: dict[tuple[str, Path, tuple[str, ...]], list[Result]] = defaultdict(list)

    def save(self, name: str, paragraphs: list[str]) -> Path:
        path = self.scratch / f"{name}.txt"
        path.write_text("\n\n".join(" ".join(each.split()) for each in paragraphs), "utf-8")
        return path

    def probe(self, name: str, path: Path, *arguments: str, runs: int = ROUNDS) -> Result:
        """Measures once more, up to `runs` times in all, and gives the least of each figure."""
        results = self._results[name, path, arguments]
        if len(results) < runs:
            results.append(self._run(name, path, *arguments))
        return {key: min(result[key] for result in results) for key in results[0]}

    def _run(self, name: str, path: Path, *arguments: str) -> Result:
        print("Measuring", name, path.stem, *arguments[:1], file=sys.stderr)
        command = [sys.executable, "-m", f"{__package__}.probes", name, str(path), *arguments]
        output = subprocess.check_output(command, env=os.environ | _ONE_THREAD)
        return json.loads(output.splitlines()[-1])

    def pipelines(self) -> Table:
        self.wholes = {text: self.probe("pipeline", text) for text in (self.unseen, self.varied)}
        old_norse = self.save("old-norse", texts.old_norse(self.assets))
        manuscript = self.save("manuscript", texts.manuscript(self.assets))
        results = {
            "Unseen text": self.wholes[self.unseen],
            "Unseen text, with `icenlp_ner`": self.probe(
                "pipeline", self.unseen, "modern", "icenlp_ner"
            ),
            "Varied news": self.wholes[self.varied],
            "Varied news, with `icenlp_ner`": self.probe(
                "pipeline", self.varied, "modern", "icenlp_ner"
            ),
            "Hrafnkels saga, `old-norse`": self.probe("pipeline", old_norse, "old-norse"),
            "histnorm dev, `manuscript`": self.probe("pipeline", manuscript, "manuscript"),
        }
        rows: list[list[str | int | float]] = [
            [
                *(name, int(one["tokens"]), int(one["forms"])),
                *(round(one["tokens"] / one[caches]) for caches in ("cold", "warm")),
                *(one["load"], round(one["memory"])),
            ]
            for name, one in results.items()
        ]
        method = (
            "Raw text to spans, in one process, a paragraph of ten sentences at a time, without "
            "start-up.\n\n"
            "- *Unseen text* is text that the tagger was not trained on: about three quarters "
            "sagas in modern spelling, and the rest news and Wikipedia.\n"
            "- *Varied news* is mostly GreynirCorpus, which is training text but has more "
            "distinct words (*Forms*).\n"
            "- The last two are the [test texts](accuracy.md) in old spelling: a saga edition, "
            "and words of 15th-century manuscripts.\n"
            "- *Cold* is the first pass after loading. *Warm* is a second, which meets no new "
            "word.\n"
            "- *Load* is `spacy.load` and a first sentence, after `import spacy`."
        )
        header = ("Text", "Tokens", "Forms", "Cold", "Warm", "Load, s", "Peak, MB")
        return Table("The whole pipeline, in tokens/s", method, header, rows)

    def components(self) -> Table:
        seconds, tokens = self.probe("components", self.unseen), self.wholes[self.unseen]["tokens"]
        names = dict.fromkeys(key.split()[0] for key in seconds)
        rows: list[list[str | int]] = [
            [f"`{name}`", *(round(tokens / seconds[f"{name} {c}"]) for c in ("cold", "warm"))]
            for name in names
        ]
        header = ("Component", "Cold", "Warm")
        return Table("Each component, in tokens/s", "On the unseen text.", header, rows)

    def peers(self) -> Table:
        rows: list[list[str | int | float]] = []
        for probe, (module, title) in _PEERS.items():
            if find_spec(module) is None:
                rows.append([title, "", "not installed", ""])
                continue
            # A full parser's speed depends much on the text; the others' hardly does.
            for text in self.wholes if probe == "greynir" else [self.unseen]:
                whole = self.wholes[text]
                speed = self.greynir(text) if probe == "greynir" else self.speed(probe, text)
                rows.append(
                    [title, text.stem, round(speed), whole["tokens"] / whole["cold"] / speed]
                )
        method = (
            "After loading, with our count of tokens. GreynirEngine reads every fifth paragraph. "
            "The ratio is our whole pipeline's cold speed on that text over the peer's."
        )
        return Table("Peers", method, ("Peer", "Text", "Tokens/s", "Ratio"), rows)

    def speed(self, probe: str, text: Path) -> float:
        return self.wholes[text]["tokens"] / self.probe(probe, text)["cold"]

    def greynir(self, text: Path) -> float:
        paragraphs = text.read_text("utf-8").split("\n\n")
        sample = self.save(f"{text.stem}-sample", paragraphs[::_GREYNIR_SAMPLE])
        tokens = self.probe("scaling", sample, "many documents", runs=1)["tokens"]
        return tokens / self.probe("greynir", sample)["cold"]

    def large_inputs(self) -> Iterator[Table]:
        large = self.save("large", texts.varied(self.assets, 10 * TOKENS))
        rows: list[list[str | int | float]] = []
        for shape in ("many documents", "one document", "one endless sentence"):
            one, ten = (self.probe("scaling", path, shape, runs=2) for path in (self.varied, large))
            ratios = (ten[key] / one[key] for key in ("tokens", "cold"))
            rows.append([shape.capitalize(), int(ten["tokens"]), ten["cold"], *ratios])
        method = (
            "Whether time grows in step with the text. The first figures are for ten times the "
            "varied news, from all the training corpora; the last two compare it with that news."
        )
        header = ("Given as", "Tokens", "Seconds", "Times the tokens", "Times the time")
        yield Table("Ten times the input", method, header, rows)

        small, alone, both = (
            self.annotate(path, jobs) for path, jobs in ((self.varied, 1), (large, 1), (large, 2))
        )
        rows = [
            ["Seconds: first `--jobs 1`, second `--jobs 2`", alone["cold"], both["cold"]],
            ["Peak MB: first the larger text, second a tenth", alone["memory"], small["memory"]],
        ]
        method = "`icenlp annotate` from that larger text to CoNLL-U, start-up included."
        rows = [[*row, float(row[1]) / float(row[2])] for row in rows]
        yield Table("The command", method, ("Measure", "First", "Second", "Ratio"), rows)

    def annotate(self, path: Path, jobs: int) -> Result:
        output = self.scratch / f"{path.stem}-{jobs}.conllu"
        arguments = "annotate", str(path), "-o", str(output), f"--jobs={jobs}"
        return self.probe("command", path, *arguments, runs=1)


def _introduction() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    machine = f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores"
    return (
        "# Speed and memory\n\n`spacy project run benchmark` writes this page; the peers come with "
        'the extra `pip install ".[benchmark,train]"`. Each figure is the best of three runs '
        "(two for ten times the input, one for the command), each in a fresh process, "
        f"by the wall clock, on {machine}, {platform.system()}, "
        f"Python {platform.python_version()}. On a shared machine a run can take twice as long "
        "as the best.\n"
    )


def main(assets: Path, page: Path | None = None, quick: bool = False) -> None:
    """Measure speed and memory. --quick leaves out the peers and the large inputs."""
    with TemporaryDirectory() as scratch:
        bench = Bench(assets, Path(scratch))
        for _ in range(ROUNDS):
            tables = [bench.pipelines(), bench.components()]
            if not quick:
                tables += [bench.peers(), *bench.large_inputs()]
    text = "\n".join([_introduction(), *(table.markdown(level=2) for table in tables)])
    print(text)
    if page:
        page.write_text(text, "utf-8")


if __name__ == "__main__":
    typer.run(main)
