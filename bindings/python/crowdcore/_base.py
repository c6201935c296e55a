"""The owners of native objects, and what the parts of `World` share."""

import threading
import weakref
from typing import Any, Self

from ._library import CrowdCoreError, Status, lib


class NativeObject:
    """Owns a handle, which is good in this process alone."""

    _NOUN: str
    _DESTRUCTOR: str

    def close(self) -> None:
        """Frees it now, rather than when it is collected."""
        if self._finalizer.alive:
            if self._forks == lib.forks:
                getattr(lib, self._DESTRUCTOR)(self._pointer)
            self._finalizer.detach()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_exception: object) -> None:
        self.close()

    def _adopt(self, pointer: int) -> None:
        self._handle, self._forks = pointer, lib.forks
        self._finalizer: Any = weakref.finalize(self, _destroy, self._DESTRUCTOR, pointer, self._forks)

    @property
    def _pointer(self) -> int:
        if not self._finalizer.alive:
            raise CrowdCoreError(f"the {self._NOUN} has been closed", Status.STALE_HANDLE)
        if self._forks != lib.forks:
            raise CrowdCoreError(
                f"this {self._NOUN} belongs to the process that forked this one. Make it in the child; a world can "
                "also be sent as an argument of a pool's task, or saved before the fork and loaded after it",
                Status.FORKED)
        return self._handle


class WorldBase(NativeObject):
    """Owns a cc_world."""

    _NOUN, _DESTRUCTOR = "world", "cc_world_destroy"

    # The thread that is stepping it, in several calls with no others to come between them.
    _stepper: int | None = None

    @property
    def _pointer(self) -> int:
        pointer = super()._pointer
        if self._stepper is not None and self._stepper != threading.get_ident():
            raise CrowdCoreError("the world is busy: another thread is stepping it", Status.BUSY)
        return pointer


def _destroy(destructor: str, handle: int, forks: int) -> None:
    # In a forked child, the same number may name an object of the child's own engine.
    if forks == lib.forks:
        getattr(lib, destructor)(handle)
