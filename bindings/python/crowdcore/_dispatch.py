"""Runs tasks on any executor, and outlives its workers."""

import collections
import queue
import sys
import uuid
from collections.abc import Callable, Iterable
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future, ProcessPoolExecutor
from typing import Any, Generic, TypeVar

Result = TypeVar("Result")
MOST_PENDING = 2000  # each may hold a copy of a scenario's files


class Dispatcher(Generic[Result]):
    """Tasks are numbered. A task catches its own errors, so any that a future raises is the executor's.

    Such an error may be another task's doing, as when a worker dies with several in hand. So a task is given up only
    when it has failed alone.
    """

    def __init__(
        self, executor: Executor | Callable[[], Executor], make_task: Callable[[int], Callable[[], Result]],
        deliver: Callable[[int, Result | BaseException], None]
    ) -> None:
        self._make_executor = None if isinstance(executor, Executor) else executor
        self._executor = executor if isinstance(executor, Executor) else None
        self._make_task, self._deliver = make_task, deliver
        self._breakage: BaseException | None = None

    def run(self, numbers: Iterable[int]) -> None:
        """Delivers one result or error for each number, on the calling thread."""
        waiting = collections.deque(numbers)
        suspects: collections.deque[int] = collections.deque()
        try:
            while waiting and self._is_ready():
                before = len(waiting)
                self._run_together(waiting, lambda number, _: suspects.append(number))
                if len(waiting) == before:
                    # It broke before anything ended, and would again. Pools work in order, so try the first alone.
                    self._run_alone(waiting.popleft())
            for number in sorted([*suspects, *waiting]):
                self._run_alone(number)
        except BaseException:
            self._release(wait=False)
            raise
        self._release(wait=self._breakage is None)

    def _run_alone(self, number: int) -> None:
        waiting = collections.deque([number])
        if self._is_ready():
            self._run_together(waiting, self._deliver)
        if waiting and self._breakage is not None:
            self._deliver(number, self._breakage)

    def _run_together(self, waiting: collections.deque[int], on_error: Callable[[int, BaseException], None]) -> None:
        """Empties `waiting`, unless the executor breaks; then it holds those that have not ended."""
        pending: dict[Future[Result], int] = {}
        ended: queue.SimpleQueue[Future[Result]] = queue.SimpleQueue()
        try:
            # After a break, only what has already ended is collected: a broken pool may leave a future unanswered.
            while (waiting or pending) and (self._breakage is None or not ended.empty()):
                if waiting and ended.empty() and len(pending) < MOST_PENDING:
                    if (future := self._submit(self._make_task(waiting[0]))) is not None:
                        pending[future] = waiting.popleft()
                        future.add_done_callback(ended.put)
                    continue
                future = ended.get()
                error = CancelledError("the executor cancelled it") if future.cancelled() else future.exception()
                if isinstance(error, BrokenExecutor):
                    self._note_breakage(error)
                elif error is None:
                    self._deliver(pending.pop(future), future.result())
                else:
                    on_error(pending.pop(future), error)
        except BaseException:
            for future in pending:
                future.cancel()
            raise
        waiting.extendleft(sorted(pending.values(), reverse=True))

    def _submit(self, task: Callable[[], Any]) -> "Future[Any] | None":
        assert self._executor is not None
        try:
            # Dask would otherwise answer a second try with the outcome of the first.
            return self._executor.submit(_call, task, uuid.uuid4().hex)
        except Exception as error:
            if isinstance(error, BrokenExecutor):
                self._note_breakage(error)
                return None
            refused: Future[Any] = Future()
            refused.set_exception(error)
            return refused

    def _note_breakage(self, error: BaseException) -> None:
        remedy = " To have it replaced, give a function that makes the executor." if self._make_executor is None else ""
        if self._breakage is None:
            self._breakage = BrokenExecutor(f"{error}{remedy}")
            _unblock(self._executor)

    def _is_ready(self) -> bool:
        """Replaces a broken executor, if it may. It gives up when a new one cannot even do nothing."""
        if self._make_executor is not None and (self._executor is None or self._breakage is not None):
            self._release(wait=False)
            self._executor, self._breakage = self._make_executor(), None
            if not isinstance(self._executor, Executor):
                made, self._executor = self._executor, None
                raise TypeError(f"the function given as executor returned {made!r:.80}, which is no Executor")
            try:
                self._executor.submit(int).result()
            except BrokenExecutor as error:
                self._release(wait=False)
                self._make_executor, self._breakage = None, BrokenExecutor(f"a new executor broke at once: {error}")
        return self._breakage is None

    def _release(self, wait: bool) -> None:
        if self._make_executor is not None and self._executor is not None:
            self._executor.shutdown(wait=wait)
            self._executor = None


def _unblock(pool: Any) -> None:
    """Early releases of Python 3.11 hang at exit if a pool broke while a large task was being written to its pipe."""
    manager = getattr(pool, "_executor_manager_thread", None)
    if sys.version_info < (3, 12) and isinstance(pool, ProcessPoolExecutor) and manager is not None:
        manager.join(1)
        if manager.is_alive():
            getattr(pool, "_call_queue")._reader.close()


def _call(task: Callable[[], Result], _unique: str) -> Result:
    return task()
