import io
import subprocess
import sys
from typing import NamedTuple

import pytest

from spacy_icenlp.cli import main


class Result(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture(autouse=True)
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def icenlp(capsys, monkeypatch):
    """Runs the command in this process, which keeps the pipeline loaded between tests."""

    def run(line, *more, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        with pytest.raises(SystemExit) as stop:
            main([*line.split(), *more])
        return Result(stop.value.code, *capsys.readouterr())

    return run


@pytest.fixture
def start():
    """Starts the command as a process of its own."""
    processes = []

    def start(line, **settings):
        streams = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        command = [sys.executable, "-m", "spacy_icenlp", *line.split()]
        processes.append(subprocess.Popen(command, **{**streams, **settings}))
        return processes[-1]

    yield start
    for process in processes:
        process.kill()
        process.wait()


@pytest.fixture
def save(tmp_path):
    def save(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return save


@pytest.fixture
def long_text():
    """Numbered sentences with no line end, so that a lost or misplaced batch shows."""

    def make(count, first=0):
        return " ".join(
            f"Konan las {n} langar bækur í garðinum." for n in range(first, first + count)
        )

    return make
