"""What the parts of `World` share."""

import weakref
from typing import Any

from ._library import CrowdCoreError, Status, lib


class WorldBase:
    """Owns a cc_world."""

    def close(self) -> None:
        """Frees the world now, rather than when it is collected."""
        if self._finalizer.alive:
            lib.cc_world_destroy(self._handle)
            self._finalizer.detach()

    def _adopt(self, pointer: int) -> None:
        self._handle = pointer
        self._finalizer: Any = weakref.finalize(self, lib.cc_world_destroy, pointer)

    @property
    def _pointer(self) -> int:
        if not self._finalizer.alive:
            raise CrowdCoreError("the world has been closed", Status.STALE_HANDLE)
        return self._handle
