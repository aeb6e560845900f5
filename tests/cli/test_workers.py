import multiprocessing
import os
import socket
import threading
from pathlib import Path

import pytest

from spacy_icenlp.cli import workers
from spacy_icenlp.cli.options import WorkerOptions


@pytest.mark.parametrize(
    "method", sorted({"fork", "spawn"} & {*multiprocessing.get_all_start_methods()})
)
def test_jobs_give_the_same_output_in_the_same_order(icenlp, save, long_text, monkeypatch, method):
    monkeypatch.setattr(workers, "_START_METHOD", method)
    save("in/a.txt", long_text(2500))
    save("in/b.txt", "Hún fpven svaf sfg3eþ\n")
    alone = icenlp("annotate in --to jsonl")
    assert alone.out.count("\n") == 2501
    assert icenlp("annotate in --to jsonl --jobs 2") == alone


def test_nothing_of_the_pool_is_left_for_python_to_close():
    before = set(threading.enumerate())
    workers.start_workers(WorkerOptions(jobs=2)).close()
    assert set(threading.enumerate()) <= before


class Fatal:
    """Ends the process that receives it."""

    def __reduce__(self):
        return os._exit, (1,)


def test_a_killed_process_stops_the_run(icenlp, monkeypatch):
    monkeypatch.setattr(workers, "annotate_batch", Fatal())
    status, _, err = icenlp("annotate --text Já --jobs 2 -o out.txt")
    assert (status, list(Path().iterdir())) == (1, [])
    assert "a worker process was killed" in err


def test_dask_survives_the_loss_of_a_worker(icenlp, save, long_text):
    distributed = pytest.importorskip("distributed", reason="needs the extra [dask]")
    for number in range(4):
        save(f"in/{number}.txt", long_text(1500, first=1500 * number))
    icenlp("annotate in -o alone")
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(
        n_workers=2, threads_per_worker=2, scheduler_kwargs={"dashboard": False}, **loopback
    ) as cluster:
        killed, finished = [], threading.Event()

        def kill_a_busy_worker():
            while not killed and not finished.wait(0.01):
                for nanny in cluster.workers.values():
                    state = cluster.scheduler.workers.get(nanny.worker_address)
                    if state and state.processing and not killed:
                        killed.append(nanny.pid)
                        os.kill(nanny.pid, 9)

        killer = threading.Thread(target=kill_a_busy_worker)
        killer.start()
        result = icenlp(f"annotate in -o out --scheduler {cluster.scheduler_address}")
        finished.set()
        killer.join()
    assert (result.status, len(killed)) == (0, 1)
    for number in range(4):
        assert (
            Path(f"out/{number}.conllu").read_bytes() == Path(f"alone/{number}.conllu").read_bytes()
        )


def test_a_scheduler_that_does_not_answer(icenlp, monkeypatch):
    pytest.importorskip("distributed", reason="needs the extra [dask]")
    monkeypatch.setattr(workers, "_CONNECT_SECONDS", 0.2)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        status, _, err = icenlp(f"annotate --text Já --scheduler {address}")
    assert status == 1
    assert f"cannot reach a Dask scheduler at {address}" in err
    assert "unknown address scheme" in icenlp("annotate --text Já --scheduler odd://").err
