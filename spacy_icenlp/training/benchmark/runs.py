"""Runs the probes, each time in a fresh process, and keeps their results."""

import json
import os
import subprocess
import sys
from collections import defaultdict
from pathlib import Path
from statistics import median

from ..released import COMMIT, extract
from . import probes
from .probes import Result

_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "BLIS_NUM_THREADS"), "1")


class Runs(list[Result]):
    """Of one measurement, in order."""

    def median(self, key: str) -> float:
        return median(run[key] for run in self)

    def speeds(self, key: str = "cold") -> list[float]:
        return [run["tokens"] / run[key] for run in self]

    def speed(self, key: str = "cold") -> int:
        return round(median(self.speeds(key)))

    def best_speed(self) -> int:
        return round(max(self.speeds()))

    def times(self, other: "Runs") -> float:
        """How many times as fast as `other`: the median over the rounds that both ran in."""
        return median(a / b for a, b in zip(self.speeds(), other.speeds(), strict=False))

    def ratio(self, other: "Runs", key: str) -> float:
        return median(a[key] / b[key] for a, b in zip(self, other, strict=False))


class Runner:
    def __init__(self, scratch: Path) -> None:
        self.scratch = scratch
        self._runs: dict[tuple[object, ...], Runs] = defaultdict(Runs)

    def save(self, name: str, texts: list[str]) -> Path:
        path = self.scratch / f"{name}.txt"
        path.write_text("\n\n".join(" ".join(each.split()) for each in texts), "utf-8")
        return path

    def probe(
        self, name: str, path: Path, *arguments: str, runs: int, code: Path | None = None
    ) -> Runs:
        """Measures once more, up to `runs` times in all. `code` is another build's folder."""
        done = self._runs[name, path, arguments, code]
        if len(done) < runs:
            print("Measuring", name, path.stem, *arguments[:3], code or "", file=sys.stderr)
            done.append(_run([name, str(path), *arguments], code))
        return done


def _run(arguments: list[str], code: Path | None) -> Result:
    environment = os.environ | _ONE_THREAD
    # An installed package has its bytecode.
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    folder = code or Path(probes.__file__).parents[3]
    paths = [str(folder), *filter(None, [os.environ.get("PYTHONPATH")])]
    environment["PYTHONPATH"] = os.pathsep.join(paths)
    command = [sys.executable, "-P", probes.__file__, str(folder), *arguments]
    return json.loads(subprocess.check_output(command, env=environment).splitlines()[-1])


def build_release(repository: Path, folder: Path) -> Path:
    """Compiles the first release in `folder`, with the entry points that it had."""
    print("Building commit", COMMIT, file=sys.stderr)
    extract(repository, COMMIT, folder)
    command = [sys.executable, "setup.py", "--quiet", "build_ext", "--inplace", "egg_info"]
    subprocess.run(command, cwd=folder, check=True, stdout=sys.stderr)
    return folder
