"""Who annotates the batches: this process, several processes, or a Dask cluster."""

import logging
import multiprocessing
import os
import signal
import sys
import threading
import uuid
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial

from ..formats.interface import Output
from .annotator import annotate_batch
from .messages import CommandError, say
from .options import WorkerOptions
from .task import Batch, Task

# Waits for a batch's output.
Pending = Callable[[], Output]

# Enough to keep a worker busy while an earlier batch is awaited, and few enough to bound memory.
_BATCHES_PER_WORKER = 4
_CONNECT_SECONDS = 10
# A fork inherits the loaded pipeline. It is not safe on other systems.
_START_METHOD = "fork" if sys.platform == "linux" else "spawn"


class Workers:
    """This process alone."""

    # How many batches may be under way besides the awaited one.
    lookahead = 0

    def submit(self, task: Task, batch: Batch) -> Pending:
        return partial(annotate_batch, task, batch)

    def close(self) -> None:
        pass


def start_workers(options: WorkerOptions) -> Workers:
    if options.scheduler:
        return _Cluster(options.scheduler)
    return _Processes(options.jobs) if options.jobs > 1 else Workers()


class _Processes(Workers):
    def __init__(self, count: int) -> None:
        self.lookahead = count * _BATCHES_PER_WORKER
        context = multiprocessing.get_context(_START_METHOD)
        self._others = set(multiprocessing.active_children())
        self._pool = ProcessPoolExecutor(count, context, initializer=_start_worker)
        # Forks now, before there is an open output file or a progress bar to inherit.
        self._pool.submit(int)

    def submit(self, task: Task, batch: Batch) -> Pending:
        with _pool_is_whole():
            future = self._pool.submit(annotate_batch, task, batch)
        return _pool_is_whole()(future.result)

    def close(self) -> None:
        for worker in set(multiprocessing.active_children()) - self._others:
            worker.terminate()
        # It must wait: a pool that is still closing as Python exits may print a traceback.
        self._pool.shutdown(cancel_futures=True)


@contextmanager
def _pool_is_whole() -> Iterator[None]:
    try:
        yield
    except BrokenExecutor:
        raise CommandError("a worker process was killed, perhaps for lack of memory") from None


def _start_worker() -> None:
    # Ctrl-C reaches every process, and the first one answers for them all.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


class _Cluster(Workers):
    """Batches travel over the network, so workers need not see the files. Dask redoes lost ones."""

    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
            from distributed.comm import resolve_address
        except ImportError:
            raise CommandError("--scheduler needs Dask: install the extra [dask]") from None
        # It would log a traceback for each fault that is reported here.
        logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
        try:
            resolve_address(address)  # A Client that is given a malformed one hangs as it closes.
            self._client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise CommandError(f"cannot reach a Dask scheduler at {address}: {error}") from None
        self._submitted = 0
        if not self._count_workers():
            say(f"waiting for a worker to join {address}")

    def _count_workers(self) -> int:
        count = len(self._client.nthreads())
        self.lookahead = max(count, 2) * _BATCHES_PER_WORKER
        return count

    def submit(self, task: Task, batch: Batch) -> Pending:
        self._submitted += 1
        with self._connected():
            if self._submitted % self.lookahead == 0:
                self._count_workers()
            # As one callable, or Dask would search every sentence for keys of its own.
            work = partial(annotate_batch, task, batch)
            future = self._client.submit(work, key=f"icenlp-{uuid.uuid4().hex}")
        return self._connected()(future.result)

    @contextmanager
    def _connected(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            if self._client.status != "running" or isinstance(error, CancelledError):
                raise CommandError("lost the connection to the Dask scheduler") from None
            raise

    def close(self) -> None:
        self._client.close()
