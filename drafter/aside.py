"""A second process, which takes jobs while the first does something else.

It imports little, so that it can be started before the rest of the program is loaded.
"""

import gc
import io
import multiprocessing
import os
import pickle
import signal
import sys
import threading
import warnings
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib import import_module
from itertools import count
from operator import attrgetter
from queue import PriorityQueue
from typing import Any

# What a second process loads before it takes a job, so that no build waits for its imports.
PRELOADED = ("drafter.outputs.building", "ezdxf")


def tune_process(sweeps: bool) -> None:
    """Suit the memory management of one of our own processes to building.

    One that `sweeps` collects its cycles between builds.
    """
    # A build makes half a million lasting objects and few cycles, and one collection in it
    # would add a twentieth to its time.
    gc.set_threshold(1_000_000 if sweeps else 200_000, 20, 20)
    # Once a large block has been freed, glibc stops handing every array's pages back to the system.
    bytes(1 << 22)


def cores() -> int:
    """How many cores this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def start_method() -> str:
    """How a command starts a process: by a fork on Linux, and elsewhere as a new program."""
    chosen = multiprocessing.get_start_method(allow_none=True)
    return chosen or ("fork" if sys.platform == "linux" else "spawn")


class Job:
    """Work for whichever process comes to it first."""

    def __init__(self, work: Callable[[], Any]) -> None:
        self.work = work
        self.made: list[Any] = []
        self.ended = threading.Event()
        self._taken = threading.Lock()

    def take(self) -> bool:
        """Whether the caller is the first to ask, and so is the one to do it."""
        return self._taken.acquire(blocking=False)

    def result(self, here: Callable[[], Any]) -> Any:
        """What the second process made of it. If that has not begun or has failed, `here` does it.

        So an error is always raised in this process, as it would be with no second one.
        """
        if not self.take():
            # On Windows only a wait with a limit lets Ctrl+C through.
            while not self.ended.wait(0.2):
                pass
        return self.made.pop() if self.made else here()


class SecondProcess:
    """Does jobs in the order given, the urgent ones first.

    It ends with the first process, even if that is killed. A program that has threads must have
    it started by "spawn".
    """

    def __init__(self, method: str) -> None:
        context: Any = multiprocessing.get_context(method)
        self.jobs: PriorityQueue[tuple[bool, int, Job | None]] = PriorityQueue()
        self.numbers = count()
        self.pipe, theirs = context.Pipe()
        inherited = self.pipe if method == "fork" else None
        self.process = context.Process(target=_serve, args=(theirs, inherited), daemon=True)
        with warnings.catch_warnings():
            # The only other threads are NumPy's, which are made anew after a fork.
            warnings.simplefilter("ignore", DeprecationWarning)
            self.process.start()
        theirs.close()
        # The feeding thread needs the interpreter thrice a job, and would wait 5 ms each time.
        sys.setswitchinterval(0.0005)
        threading.Thread(target=self._feed, daemon=True).start()

    def offer(self, work: Callable[[], Any], is_urgent: bool = False) -> Job:
        self._put(job := Job(work), is_urgent)
        return job

    def forget(self) -> None:
        """Let go of what was sent so far. Until then, no object is sent twice."""
        self._put(None, False)

    def _put(self, job: Job | None, is_urgent: bool) -> None:
        if not self.pipe.closed:
            self.jobs.put((not is_urgent, next(self.numbers), job))

    def close(self) -> None:
        self.process.terminate()
        self.process.join()
        self.forget()

    def _feed(self) -> None:
        with suppress(EOFError, OSError):
            self.pipe.recv_bytes()
            packer = _Packer()
            while True:
                job = self.jobs.get()[-1]
                if job is None or (job.take() and not self._pass(job, packer)):
                    packer = _Packer()
                    self.pipe.send_bytes(b"")
                del job
        # The process is gone, and every job is left to the first.
        self.pipe.close()

    def _pass(self, job: Job, packer: "_Packer") -> bool:
        """Have a job done, and tell whether it was."""
        try:
            with suppress(Exception):
                self.pipe.send_bytes(packer.packed(job.work))
                job.made.append(pickle.loads(self.pipe.recv_bytes()))
                return True
            return False
        finally:
            job.ended.set()


def second_process(method: str = "") -> SecondProcess | None:
    """A second process, if there is a core for it and the system gives one."""
    with suppress(OSError):
        return SecondProcess(method or start_method()) if cores() > 1 else None
    return None


def _serve(pipe: Any, inherited: Any) -> None:
    """The second process. An empty message tells it to forget, and an empty answer is a failure."""
    try:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        tune_process(sweeps=True)
        if inherited:
            inherited.close()
        for name in PRELOADED:
            import_module(name)
        pipe.send_bytes(b"")
        while True:
            unpickler = pickle.Unpickler(stream := io.BytesIO())
            while message := pipe.recv_bytes():
                _refill(stream, message)
                answer = b""
                with suppress(Exception):
                    answer = _Packer().packed(unpickler.load()())
                pipe.send_bytes(answer)
            del unpickler
            gc.collect()
    finally:
        os._exit(0)


class _Packer(pickle.Pickler):
    """Pickles one message after another, each of which may refer to the objects of earlier ones."""

    def __init__(self) -> None:
        self.stream = io.BytesIO()
        super().__init__(self.stream, pickle.HIGHEST_PROTOCOL)

    def packed(self, value: object) -> bytes:
        _refill(self.stream, b"")
        self.dump(value)
        return self.stream.getvalue()

    def reducer_override(self, value: Any) -> Any:
        kind: Any = type(value)
        if kind is complex:
            return complex, (value.real, value.imag)
        fields = _fields_of(kind)
        return (kind, fields(value)) if fields else NotImplemented


@cache
def _fields_of(kind: Any) -> Callable[[Any], Any] | None:
    """For a plain dataclass with slots, such as a shape, which Python itself pickles slowly."""
    names = vars(kind).get("__slots__", ())
    is_plain = len(names) > 1 and names == getattr(kind, "__match_args__", None)
    return attrgetter(*names) if is_plain and not hasattr(kind, "__post_init__") else None


def _refill(stream: io.BytesIO, data: bytes) -> None:
    stream.seek(0)
    stream.truncate()
    stream.write(data)
    stream.seek(0)
