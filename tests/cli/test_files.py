"""Inputs that fail, outputs that must not be lost, and resuming."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from spacy_icenlp.cli import annotator
from spacy_icenlp.cli.files import AtomicFile

GOOD = "Hún svaf.\n"
TAGGED = "Hún fpven svaf sfg3eþ . .\n"


def contents(folder):
    paths = sorted(path for path in Path(folder).rglob("*") if path.is_file())
    return {
        path.relative_to(folder).as_posix(): path.read_text(encoding="utf-8")
        for path in paths
        if path.name != ".icenlp-journal"
    }


def test_a_folder_gets_an_output_for_each_input(icenlp, save):
    for name in ("a.txt", "deep/a.txt", "b.md", ".hidden", "out/old.txt"):
        save(f"in/{name}", GOOD)
    save("in/empty.txt", "")
    assert icenlp("annotate in -o in/out --to tagged") == (0, "", "")
    assert contents("in/out") == {
        "a.txt": TAGGED,
        "b.md.txt": TAGGED,
        "deep/a.txt": TAGGED,
        "empty.txt": "",
        "old.txt": GOOD,
    }


@pytest.mark.parametrize("output", ["out", "out.txt"])
@pytest.mark.parametrize("jobs", [1, 2])
def test_bad_files_do_not_lose_the_others(icenlp, save, long_text, output, jobs):
    save("in/a.txt", GOOD)
    save("in/b.pdf", b"%PDF-1.7")
    save("in/c.txt", long_text(2000).encode() + b"\n\xe1")
    save("in/d.txt", GOOD)
    status, _, err = icenlp(f"annotate in -o {output} --to tagged --jobs {jobs}")
    assert status == 1
    assert "b.pdf: this is a PDF file" in err
    assert "c.txt:2: byte 0xE1 is not utf-8" in err
    assert "2 of 4 files failed" in err
    if output == "out":
        assert contents("out") == {"a.txt": TAGGED, "d.txt": TAGGED}
    else:
        assert Path(output).read_text(encoding="utf-8") == TAGGED * 2


def test_a_fault_in_the_pipeline_costs_one_file(icenlp, save, monkeypatch):
    annotate_batch = annotator.annotate_batch

    def fail_on_a(task, batch):
        return 1 / 0 if batch.source == "a.txt" else annotate_batch(task, batch)

    monkeypatch.setattr("spacy_icenlp.cli.workers.annotate_batch", fail_on_a)
    save("a.txt", GOOD)
    save("b.txt", GOOD)
    status, out, err = icenlp("annotate a.txt b.txt --to tagged")
    assert (status, out) == (1, TAGGED)
    assert "a.txt: could not be annotated (ZeroDivisionError" in err


def test_missing_input_is_named(icenlp):
    assert icenlp("annotate none.txt") == (1, "", "icenlp: none.txt: no such file or folder\n")
    assert "use --text" in icenlp("annotate", "Hún svaf.").err


def test_a_failed_run_leaves_the_old_output(icenlp, save):
    save("work/in.txt", GOOD + "\0")
    save("work/out.txt", "old")
    assert icenlp("annotate work/in.txt -o work/out.txt").status == 1
    assert contents("work") == {"in.txt": GOOD + "\0", "out.txt": "old"}


@pytest.mark.parametrize(
    "arguments",
    [
        "in/a.txt -o in/a.txt",
        "in/a.txt -o in/../in/a.txt",
        "in/a.txt -o link.txt",
        "in/a.txt -o in",
        "in -o in",
        "in -o in/a.txt",
        "--text Já --extra-rules in/a.txt -o in/a.txt",
    ],
)
def test_an_input_is_never_written_over(icenlp, save, arguments):
    os.link(save("in/a.txt", GOOD), "link.txt")
    status, _, err = icenlp(f"annotate --to tagged {arguments}")
    assert (status, contents("in")) == (1, {"a.txt": GOOD})
    assert "this is an input" in err


def test_nor_through_the_shell(start, save):
    path = save("a.txt", GOOD)
    with path.open("rb") as stdin, path.open("ab") as stdout:
        assert start("annotate -o a.txt", stdin=stdin).wait() == 1
        assert start("annotate a.txt", stdout=stdout).wait() == 1
    assert path.read_text(encoding="utf-8") == GOOD


def test_two_inputs_never_share_an_output(icenlp, save):
    save("one/a.txt", GOOD)
    save("two/a.txt", "Nei.")
    status, _, err = icenlp("annotate one/a.txt two/a.txt -o out --to tagged")
    assert (status, contents("out")) == (1, {"a.txt": TAGGED})
    assert "is also that of" in err
    assert icenlp("annotate one two -o both").status == 0
    assert list(contents("both")) == ["one/a.conllu", "two/a.conllu"]


def test_an_unwritable_output_is_named(icenlp, save):
    save("a.txt", GOOD)
    status, _, err = icenlp("annotate a.txt -o a.txt/out.tsv")
    assert status == 1
    assert "out.tsv: cannot be written" in err


def test_a_second_run_redoes_only_what_changed(icenlp, save):
    for name in "abc":
        save(f"in/{name}.txt", GOOD)
    icenlp("annotate in -o out --to tagged")
    save("out/a.txt", "corrected by hand")
    save("in/b.txt", GOOD * 2)
    Path("out/c.txt").unlink()
    assert (
        icenlp("annotate in -o out --to tagged").err
        == "icenlp: 1 of 3 files are finished already\n"
    )
    assert contents("out") == {"a.txt": "corrected by hand", "b.txt": TAGGED * 2, "c.txt": TAGGED}
    assert icenlp("annotate in -o out --to tagged").status == 0
    icenlp("annotate in -o out --to tagged-tokens")
    assert contents("out")["a.txt"].startswith("Hún fpven\n")


def test_runs_can_share_an_output_folder(icenlp, save):
    save("a.txt", GOOD)
    killed, running = AtomicFile(Path("out/a.txt")), AtomicFile(Path("out/b.txt"))
    killed.close()
    icenlp("annotate a.txt -o out --to tagged")
    running.commit()
    assert contents("out") == {"a.txt": TAGGED, "b.txt": ""}


def wait_until(condition, process):
    while not condition():
        assert process.poll() is None, process.stderr.read()
        time.sleep(0.005)


def test_resuming_after_a_kill(icenlp, start, save, long_text):
    save("in/a.txt", GOOD)
    save("in/b.txt", long_text(6000))
    save("in/c.txt", GOOD)
    process = start("annotate in -o out --jobs 2")
    wait_until(lambda: any(Path("out").glob(".b.*")), process)
    process.kill()
    # The pipes close only when the workers have gone too.
    process.communicate(timeout=60)
    assert [path.name for path in Path("out").glob("[!.]*")] == ["a.conllu"]
    finished = Path("out/a.conllu").stat()
    assert icenlp("annotate in -o out --jobs 2").status == 0
    after = Path("out/a.conllu").stat()
    assert (after.st_ino, after.st_mtime_ns) == (finished.st_ino, finished.st_mtime_ns)
    icenlp("annotate in -o whole")
    assert contents("out") == contents("whole")


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
@pytest.mark.parametrize(("number", "jobs"), [(signal.SIGINT, 2), (signal.SIGTERM, 1)])
def test_an_interrupt_leaves_no_traceback_and_no_file(start, save, long_text, number, jobs):
    save("in.txt", long_text(50_000))
    process = start(
        f"annotate in.txt -o out/a.conllu --jobs {jobs}",
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    wait_until(lambda: any(path.stat().st_size for path in Path("out").glob(".*")), process)
    os.killpg(process.pid, number)
    assert process.communicate(timeout=60) == (b"", b"")
    assert (process.returncode, contents("out")) == (128 + number, {})


def test_output_comes_before_input_ends_and_a_closed_pipe_is_quiet(start, long_text):
    environment = {**os.environ, "LC_ALL": "C", "PYTHONIOENCODING": "ascii"}
    process = start("annotate", env=environment)
    process.stdin.write(long_text(1200).encode())
    process.stdin.flush()
    assert "garðinum" in process.stdout.read(200).decode(errors="ignore")
    process.stdout.close()
    assert (process.wait(timeout=60), process.stderr.read()) == (141, b"")


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_progress_is_shown_on_a_terminal(start, save):
    save("[saga].txt", GOOD)
    screen, terminal = os.openpty()
    environment = {**os.environ, "TERM": "xterm"}
    process = start(
        "annotate [saga].txt", stderr=terminal, stdout=subprocess.DEVNULL, env=environment
    )
    assert process.wait(timeout=60) == 0
    assert "[saga].txt" in os.read(screen, 10_000).decode()
    os.close(screen)
    os.close(terminal)
