"""Keeps two launchers from building the same thing at once."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

if sys.platform == "win32":
    import msvcrt

    def _take(descriptor: int) -> None:
        msvcrt.locking(descriptor, msvcrt.LK_NBLCK, 1)

    _HELD = PermissionError
else:
    import fcntl

    def _take(descriptor: int) -> None:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)

    _HELD = BlockingIOError


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Holds a lock that the system releases when the process ends, so a killed launcher leaves none behind."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("a") as file:
        waiting = False
        while True:
            try:
                _take(file.fileno())
                break
            except _HELD:
                if not waiting:
                    print(f"Waiting for another ./lab to finish with {path.parent} ...")
                waiting = True
                time.sleep(0.2)
        yield
