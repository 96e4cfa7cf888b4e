"""Long calls of the library, which Ctrl-C and the exceptions of callbacks can end.

Python looks at signals only in its main thread, and not while that is in C. So the library runs in a
thread of its own, and hands each callback over to the caller's thread, which has nothing else to do.
"""

from __future__ import annotations

import threading
from functools import partial
from queue import Empty, SimpleQueue
from typing import Callable

from .library import C, Handle

PATIENCE = 0.05  # Seconds between two looks at the signals.


class Relay(threading.Thread):
    """One call of the library."""

    def __init__(self, handle: Handle, name: str, *arguments: object) -> None:
        super().__init__(name=f"stokesmg_{name}", daemon=True)
        self.handle = handle
        self.call = partial(C[name], handle.address, *arguments)
        self.status: int | None = None
        self.failed = False
        self.tasks: SimpleQueue[Callable[[], object] | None] = SimpleQueue()
        self.done: SimpleQueue[None] = SimpleQueue()

    def run(self) -> None:
        if not self.failed:
            self.status = self.call()
        self.tasks.put(None)

    def serve(self) -> int:
        """Makes the call, runs its callbacks, and returns its status."""
        try:
            self.start()
            while task := self.next_task():
                task()
                self.done.put(None)
        except BaseException:
            self.abandon()
            raise
        self.join()
        assert self.status is not None
        return self.status

    def next_task(self) -> Callable[[], object] | None:
        while True:
            try:
                return self.tasks.get(timeout=PATIENCE)
            except Empty:
                pass

    def abandon(self) -> None:
        """Ends the call. A second Ctrl-C leaves it to end by itself."""
        self.failed = True
        C["stop"](self.handle.address)
        self.done.put(None)
        while self.ident is not None and self.status is None and self.is_alive():
            C["stop"](self.handle.address)  # It does nothing until the call has begun.
            self.join(PATIENCE)


def hand_over(function: Callable[..., object], *arguments: object) -> bool:
    """From a callback: has the caller's thread run a function. False once the call is abandoned."""
    relay = threading.current_thread()
    assert isinstance(relay, Relay)
    if not relay.failed:
        relay.tasks.put(partial(function, *arguments))
        relay.done.get()
    return not relay.failed
