"""The benchmark's tables. Asking for one again measures one more round, until it has enough."""

from collections.abc import Iterator
from functools import partial
from importlib.util import find_spec
from pathlib import Path

from ...common.unaccented import unaccented
from ..released import COMMIT
from ..report import Table
from . import texts
from .runs import Runner, Runs

HEADLINE_ROUNDS = 11
ROUNDS = 7
LARGE_TOKENS = 300_000

Row = list[str | int | float]

# GreynirEngine would take long over the whole text.
_GREYNIR_SAMPLE = 5
_PEERS = {
    "greynir": ("reynir", "GreynirEngine: full parse"),
    "tokenizer": ("tokenizer", "Miðeind's Tokenizer: tokens and sentences only"),
    "nefnir": ("nefnir", "Nefnir: lemmas only, given tags"),
    "stock_tagger": ("spacy", "spaCy's `tagger`, efficiency config: tokens and tags only"),
}
_EXTRAS = {
    "Entities": "icenlp_ner",
    "Trees": "icenlp_dependencies",
    "Entities and trees": "icenlp_ner icenlp_dependencies",
    "Relations": "icenlp_relations",
}


class Bench:
    def __init__(self, assets: Path, runner: Runner, release: Path) -> None:
        self._assets, self._runner, self._release = assets, runner, release
        self._paragraphs = texts.news(assets)
        self._news = runner.save("news", self._paragraphs)
        self._sentences = runner.save("sentences", texts.news_sentences(assets))
        # For each way of calling: today's runs and the release's.
        self._turns: dict[str, tuple[Runs, Runs]] = {}

    @property
    def _default(self) -> Runs:
        return self._turns["`nlp.pipe`, paragraphs"][0]

    def _pipeline(self, path: Path, spelling: str = "modern", *enabled: str) -> Runs:
        return self._runner.probe("first_pass", path, spelling, *enabled, runs=ROUNDS)

    def headline(self) -> Table:
        for title, path, way in (
            ("`nlp.pipe`, paragraphs", self._news, "pipe"),
            ("`nlp(text)`, paragraphs", self._news, "call"),
            ("`nlp(text)`, sentences", self._sentences, "call"),
        ):
            probe = partial(self._runner.probe, "passes", path, way, runs=HEADLINE_ROUNDS)
            today, released = probe("cold", "warm"), probe("cold", code=self._release)
            self._turns[title] = today, released
        rows: list[Row] = [
            [
                *(title, today.speed(), today.best_speed(), today.speed("warm")),
                *(released.speed(), released.best_speed(), today.times(released)),
            ]
            for title, (today, released) in self._turns.items()
        ]
        tokens, forms = (int(self._default[0][key]) for key in ("tokens", "forms"))
        method = (
            f"Raw text to spans, in one thread, without start-up. The text is NTREX: {tokens:,} "
            f"tokens of news, with {forms:,} distinct forms, that no model has met. A paragraph is "
            "ten sentences.\n\n"
            "- *Cold* is the first pass after loading. *Warm* is a second, which meets no new "
            "word.\n"
            f"- *Release* is the first release, commit `{COMMIT}`, from cold."
        )
        header = ("Called as", "Cold", "Best", "Warm", "Release", "Its best", "Ratio")
        return Table("The default pipeline, in tokens/s", method, header, rows)

    def loading(self) -> Table:
        today, released = (Runs(sum(side, [])) for side in zip(*self._turns.values(), strict=True))
        peak, former = (round(max(run["memory"] for run in side)) for side in (today, released))
        short = self._runner.save("short", ["Hún las bókina."])
        probe = partial(self._runner.probe, "command", short, "annotate", str(short))
        commands = probe(runs=HEADLINE_ROUNDS), probe(runs=HEADLINE_ROUNDS, code=self._release)
        rows: list[Row] = [
            ["Load, s", *_compared(today, released, "load")],
            ["`icenlp annotate` on a sentence, s", *_compared(*commands, "cold")],
            ["Peak, MB", peak, former, peak / former],
        ]
        method = (
            "*Load* is `spacy.load` and a first sentence, after `import spacy`, in all the runs "
            "above. *Peak* is the most that any of them took. The command's time includes "
            "importing spaCy."
        )
        return Table("Loading and memory", method, ("Measure", "Today", "Release", "Ratio"), rows)

    def stages(self) -> Table:
        runs = self._runner.probe("components", self._news, runs=ROUNDS)
        rows: list[Row] = [
            [f"`{name}`", runs.speed(f"{name} cold"), runs.speed(f"{name} warm")]
            for name in (key.split()[0] for key in runs[0] if key.endswith(" cold"))
        ]
        method = "On NTREX, a paragraph at a time."
        return Table("Each component, in tokens/s", method, ("Component", "Cold", "Warm"), rows)

    def extras(self) -> Table:
        default = self._pipeline(self._news)
        rows: list[Row] = [["Nothing", *_figures(default), ""]]
        for title, names in _EXTRAS.items():
            runs = self._pipeline(self._news, "modern", *names.split())
            rows.append([title, *_figures(runs), f"{default.times(runs) - 1:+.0%}"])
        method = "The default pipeline and more components, through `nlp.pipe` on NTREX."
        header = ("Enabled", "Cold", "Best", "Load, s", "Peak, MB", "Time")
        return Table("Further components, in tokens/s", method, header, rows)

    def spellings(self) -> Table:
        assets = self._assets
        cases = {
            "unaccented": ("NTREX, without accents", list(map(unaccented, self._paragraphs))),
            "pre-1974": ("NTREX, as it is", self._paragraphs),
            "old-norse": ("Hrafnkels saga", texts.old_norse(assets)),
            "manuscript": ("histnorm dev", texts.manuscript(assets)),
        }
        rows: list[Row] = []
        for spelling, (title, paragraphs) in cases.items():
            runs = self._pipeline(self._runner.save(spelling, paragraphs), spelling)
            tokens = int(runs[0]["tokens"])
            beside = self._news
            if not title.startswith("NTREX"):
                beside = self._runner.save(f"beside-{spelling}", texts.news(assets, tokens))
            modern = self._default if beside == self._news else self._pipeline(beside)
            ratios = runs.times(self._default), runs.times(modern)
            rows.append([f"`{spelling}`", title, tokens, *_figures(runs), *ratios])
        method = (
            "Through `nlp.pipe`. *Ratio* is to `modern` on NTREX. A short text has more new words "
            "for its length, so *Same length* is the ratio to `modern` on as many tokens of NTREX."
        )
        figures = ("Cold", "Best", "Load, s", "Peak, MB")
        header = ("Spelling", "Text", "Tokens", *figures, "Ratio", "Same length")
        return Table("Each spelling, in tokens/s", method, header, rows)

    def peers(self) -> Table:
        sample = self._runner.save("sample", self._paragraphs[::_GREYNIR_SAMPLE])
        rows: list[Row] = []
        for probe, (module, title) in _PEERS.items():
            if find_spec(module) is None:
                rows.append([title, "not installed", "", ""])
                continue
            runs = self._runner.probe(
                probe, sample if probe == "greynir" else self._news, runs=ROUNDS
            )
            rows.append([title, runs.speed(), runs.best_speed(), self._default.times(runs)])
        method = (
            "On NTREX, after loading, with our count of tokens. GreynirEngine reads every fifth "
            "paragraph. The ratio is our whole pipeline's cold speed over the peer's."
        )
        return Table("Peers, in tokens/s", method, ("Peer", "Cold", "Best", "Ratio"), rows)

    def large_inputs(self) -> Iterator[Table]:
        small, large = (
            self._runner.save(f"varied-{size}", texts.varied(self._assets, size))
            for size in (LARGE_TOKENS // 10, LARGE_TOKENS)
        )
        rows: list[Row] = []
        for shape in ("many documents", "one document", "one endless sentence"):
            one, ten = (
                self._runner.probe("scaling", each, shape, runs=1)[0] for each in (small, large)
            )
            ratios = (ten[key] / one[key] for key in ("tokens", "cold"))
            figures = int(ten["tokens"]), ten["cold"], round(ten["memory"])
            rows.append([shape.capitalize(), *figures, *ratios])
        method = (
            "Whether time grows in step with the text, which is from the training corpora. The "
            "last two figures compare it with a tenth of it."
        )
        header = ("Given as", "Tokens", "Seconds", "Peak, MB", "Times the tokens", "Times the time")
        yield Table("Ten times the input", method, header, rows)

        yield self._commands(small, large)

    def _commands(self, small: Path, large: Path) -> Table:
        scratch = self._runner.scratch
        survey = [f"--{name}={scratch / name}" for name in ("output", "page", "clusters")]
        cases = [
            (small, "annotate --jobs=1"),
            (large, "annotate --jobs=1"),
            (large, "annotate --jobs=2"),
            (small, "relations"),
            (large, "relations"),
        ]
        rows: list[Row] = []
        for number, (path, command) in enumerate(cases):
            outputs = survey if command == "relations" else [f"--output={scratch}/{number}.conllu"]
            arguments = *command.split(), str(path), *outputs
            (run,) = self._runner.probe("command", path, *arguments, runs=1)
            size = "All" if path == large else "A tenth"
            rows.append([f"`icenlp {command}`", size, run["cold"], round(run["memory"])])
        method = (
            "On the same text, start-up included: `annotate` to CoNLL-U, and `relations` with its "
            "list, page and clusters. The peak is the main process's."
        )
        return Table("The command", method, ("Command", "Text", "Seconds", "Peak, MB"), rows)


def _compared(today: Runs, released: Runs, key: str) -> Row:
    return [today.median(key), released.median(key), today.ratio(released, key)]


def _figures(runs: Runs) -> Row:
    return [runs.speed(), runs.best_speed(), runs.median("load"), round(runs.median("memory"))]
