"""Runs the benchmark and prints its page."""

import os
import platform
import re
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

import typer

from ...common.errors import InputError
from .runs import Runner, build_release
from .tables import HEADLINE_ROUNDS, ROUNDS, Bench


def _introduction() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text()) if info.exists() else None
    machine = f"{model[1] if model else platform.machine()}, {os.cpu_count()} cores"
    return (
        "# Speed and memory\n\n`spacy project run benchmark` writes this page, in a clone with its "
        'whole history and the extras of `pip install -e ".[benchmark,train]"`. It was measured on '
        f"{machine}, {platform.system()}, Python {platform.python_version()}, by the wall clock. "
        f"Each run is a fresh process. A figure is the median of {HEADLINE_ROUNDS} runs in the "
        f"first two tables, of one in the last two, and otherwise of {ROUNDS}. On a shared "
        "machine a run can take twice as long as the best, so what is compared runs in turns, and "
        "a ratio is the median of the turns' ratios.\n"
    )


def main(
    assets: Path, page: Path | None = None, released: Path | None = None, quick: bool = False
) -> None:
    """Measure speed and memory. Run it at the root of a clone.

    --released names a built checkout of the first release, which is otherwise built from git.
    --quick only compares the default pipeline with that.
    """
    with TemporaryDirectory() as name:
        scratch = Path(name)
        try:
            release = released or build_release(Path(), scratch / "released")
            bench = Bench(assets, Runner(scratch), release.resolve())
            # A shared machine is slow for minutes at a time, so a measure's runs are spread out.
            for _ in range(HEADLINE_ROUNDS):
                tables = [bench.headline(), bench.loading()]
                if not quick:
                    tables += [bench.stages(), bench.extras(), bench.spellings(), bench.peers()]
            if not quick:
                tables += bench.large_inputs()
        except (InputError, subprocess.CalledProcessError) as error:
            raise SystemExit(f"error: {error}") from None
    text = "\n".join([_introduction(), *(table.markdown(level=2) for table in tables)])
    print(text)
    if page:
        page.write_text(text, "utf-8")


if __name__ == "__main__":
    typer.run(main)
