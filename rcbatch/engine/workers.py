"""Run independent tasks on several cores. The results do not depend on how many."""

from __future__ import annotations

import atexit
import gc
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, suppress
from importlib import import_module
from typing import TypeVar

from rcbatch.engine.memory import OBJECTS_BETWEEN_COLLECTIONS, release
from rcbatch.errors import RunError
from rcbatch.locale import _

T = TypeVar("T")
Progress = Callable[[str, int, int], None]
"""Takes the name of a stage, the steps done and their total."""
_TASKS_BETWEEN_RELEASES = 64


def default_jobs() -> int:
    """The usable cores, up to 8: past that, starting a process costs more than it saves."""
    return min(len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1, 8)


class Workers:
    """This process and `jobs - 1` more, which start when there is enough work for them."""

    def __init__(self, jobs: int = 1, progress: Progress | None = None) -> None:
        self.jobs = jobs
        self.progress: Progress = progress or (lambda stage, done, total: None)
        self._pool: ProcessPoolExecutor | None = None
        self._not_ours = set(multiprocessing.active_children())

    def __enter__(self) -> Workers:
        self._thresholds = gc.get_threshold()
        gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
        return self

    def __exit__(self, *error: object) -> None:
        gc.set_threshold(*self._thresholds)
        if self._pool:
            if error[0]:  # what `start` began is of no use now
                self._stop_others()
            self._pool.shutdown(cancel_futures=True)

    def start(self, task: Callable[[], None] | None = None) -> None:
        """For work that is known to be coming: the others import the checks, or one does `task`, in the meantime."""
        for _other in range(min(self.jobs - 1, 1) if task else self.jobs - 1):
            pool = self._others()
            with _interrupts_held(), suppress(BrokenProcessPool):  # `run` will say so
                pool.submit(task or _import_checks)

    def dismiss(self) -> None:
        """The others end while this process goes on. Further work starts new ones."""
        if pool := self._pool:
            self._pool = None
            pool.shutdown(wait=False)

    def _others(self) -> ProcessPoolExecutor:
        if not self._pool:
            self._pool = ProcessPoolExecutor(self.jobs - 1, multiprocessing.get_context("spawn"), _serve_quietly)
        return self._pool

    def run(self, stage: str, tasks: Iterable[Callable[[], T]], heavy: bool) -> list[T]:
        """The results in order. The others take tasks from the first on, and this process from the last back."""
        made = deque(tasks)
        total = len(made)
        # Short tasks get two threads for each process, so that the next is always on its way.
        others = min(self.jobs, total) - 1 if heavy and total else 0
        handed_over = (made.popleft() for _task in range(total))  # a finished task must free its input
        return self._shared(stage, handed_over, others * (2 if total > 16 * self.jobs else 1), total)

    def run_as_made(self, stage: str, tasks: Iterator[Callable[[], T]], heavy: bool) -> list[T]:
        """As `run`, but the others begin while this process is still making the tasks. Once started, they help."""
        return self._shared(stage, tasks, self.jobs - 1 if heavy or self._pool else 0, 1)

    def _shared(self, stage: str, tasks: Iterable[Callable[[], T]], count: int, total: int) -> list[T]:
        """`count` threads hand tasks to the other processes. There are at least `total` tasks."""
        waiting, results, made = deque[tuple[int, Callable[[], T]]](), dict[int, T](), threading.Semaphore(0)

        def make() -> None:
            nonlocal total
            for i, task in enumerate(tasks):
                total = max(total, i + 1)
                waiting.append((i, task))
                made.release()

        def first() -> tuple[int, Callable[[], T]]:
            made.acquire()
            return waiting.popleft()

        def work(take: Callable[[], tuple[int, Callable[[], T]]], do: Callable[[Callable[[], T]], T]) -> None:
            try:
                while True:
                    try:
                        i, task = take()
                    except IndexError:
                        return
                    results[i] = do(task)
                    self.progress(stage, len(results), total)
                    if i % _TASKS_BETWEEN_RELEASES == _TASKS_BETWEEN_RELEASES - 1:
                        release()  # one thread's results cannot use the memory of the inputs that another made
            finally:
                waiting.clear()  # after an error, the rest is not worth doing

        self.progress(stage, 0, total)
        if count:
            self._others()
        try:
            with ThreadPoolExecutor(max(count, 1)) as threads, self._stopped_on_interrupt():
                try:
                    feeders = [threads.submit(work, first, self._elsewhere) for _thread in range(count)]
                    make()
                    work(waiting.pop, lambda task: task())
                finally:
                    waiting.clear()
                    made.release(count + 1)  # so that no thread waits for more
                for feeder in feeders:
                    feeder.result()
        except BrokenProcessPool:
            raise RunError(_("a worker process died, perhaps for lack of memory; try --jobs 1")) from None
        return [results[i] for i in range(len(results))]

    @contextmanager
    def _stopped_on_interrupt(self) -> Iterator[None]:
        try:
            yield
        except KeyboardInterrupt:
            self._stop_others()
            raise

    def _stop_others(self) -> None:
        for process in set(multiprocessing.active_children()) - self._not_ours:
            process.terminate()

    def _elsewhere(self, task: Callable[[], T]) -> T:
        assert self._pool
        with _interrupts_held():
            started = self._pool.submit(task)
        return started.result()


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """A process started in here inherits the mask, so Ctrl-C cannot catch it half-started."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _import_checks() -> None:
    import_module("rcbatch.engine.tasks")


def _serve_quietly() -> None:
    """Leave Ctrl-C to the parent, and do not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # the parent would wait for a last, useless collection

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
