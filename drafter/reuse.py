"""Doing no work twice: what a build made is kept for the next, by all that it was made from.

A step must depend on its arguments alone, and no one may change what it returns. Outside a
build, every function here just does the work.
"""

from __future__ import annotations

import gc
import io
import pickle
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import is_dataclass
from functools import cached_property, partial
from inspect import isroutine
from operator import attrgetter, methodcaller
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

if TYPE_CHECKING:
    from drafter.aside import Job, SecondProcess

Made = TypeVar("Made")
Question = Callable[[Any], Any]

SWEEP_EVERY = 3
_MEMORY: ContextVar[Memory | None] = ContextVar("memory", default=None)
_NOTHING: Any = object()


class _Entry(NamedTuple):
    key: Hashable
    made: Any
    needs: Sequence[_Entry] = ()


class Memory:
    """What the last whole build used, and no more. It serves one build at a time."""

    def __init__(self, second: SecondProcess | None = None) -> None:
        self.second = second
        self.kept: dict[Hashable, _Entry] = {}
        self.used: dict[Hashable, _Entry] = {}
        # For each step that is being made, the entries that it has used so far.
        self.needs: list[list[_Entry]] = []
        self.jobs: dict[Hashable, Job] = {}
        self.builds = 0

    @contextmanager
    def building(self) -> Iterator[None]:
        """The time of one build. One that fails adds nothing and takes nothing away."""
        token = _MEMORY.set(self)
        try:
            yield
            self.kept = self.used
        finally:
            _MEMORY.reset(token)
            for job in self.jobs.values():
                job.take()
            self.used, self.jobs = {}, {}
            if self.second:
                self.second.forget()

    def sweep(self) -> None:
        """Between builds: now and then free the cycles they leave, or memory would creep up."""
        self.builds += 1
        if not self.builds % SWEEP_EVERY:
            gc.collect()
        if self.builds == SWEEP_EVERY:
            # Most of what is left is the program itself, which later sweeps can pass over.
            gc.freeze()

    def recall(self, key: Hashable) -> _Entry | None:
        return self.used.get(key) or self.kept.get(key)

    def make(self, key: Hashable, step: Callable[[], Any]) -> _Entry:
        needs: list[_Entry] = []
        self.needs.append(needs)
        try:
            return _Entry(key, step(), needs)
        finally:
            self.needs.pop()

    def use(self, entry: _Entry) -> Any:
        """What an entry holds. It is kept for the next build, with all that went into it."""
        if self.needs:
            self.needs[-1].append(entry)
        self._keep(entry)
        return entry.made

    def _keep(self, entry: _Entry) -> None:
        self.used[entry.key] = entry
        for each in entry.needs:
            if each.key not in self.used:
                self._keep(each)


def once(step: Callable[..., Made], *arguments: Hashable) -> Made:
    """What `step` makes of these arguments, or has made of equal ones."""
    if (memory := _MEMORY.get()) is None:
        return step(*arguments)
    key = step, arguments
    if (entry := memory.recall(key)) is None:
        job, here = memory.jobs.pop(key, None), partial(step, *arguments)
        entry = memory.make(key, partial(job.result, here) if job else here)
    return memory.use(entry)


def ahead(
    step: Callable[..., Any],
    *arguments: Hashable,
    afar: Callable[[], Any] | None = None,
    is_urgent: bool = False,
) -> None:
    """Offer a second process what `once` will be asked for.

    Where the arguments cannot be pickled, `afar` may make the same from others.
    """
    memory, key = _MEMORY.get(), (step, arguments)
    if memory and memory.second and key not in memory.jobs and not memory.recall(key):
        memory.jobs[key] = memory.second.offer(afar or partial(step, *arguments), is_urgent)


def canonical(value: Made) -> Made:
    """The object with just this content that was met first, so that identity tells a change."""
    if (memory := _MEMORY.get()) is None:
        return value
    try:
        _ContentPickler(content := io.BytesIO(), pickle.HIGHEST_PROTOCOL).dump(value)
    except (pickle.PicklingError, AttributeError, TypeError):
        return value
    key = content.getvalue()
    return memory.use(memory.recall(key) or _Entry(key, value))


class _ContentPickler(pickle.Pickler):
    """Leaves out what an object has only worked out from its fields."""

    def reducer_override(self, value: Any) -> Any:
        kind = type(value)
        if not is_dataclass(kind) or not hasattr(value, "__dict__"):
            return NotImplemented
        own = {
            name: each
            for name, each in vars(value).items()
            if not isinstance(getattr(kind, name, None), cached_property)
        }
        return kind, (), own


def asking(step: Callable[..., Made], sources: Sequence[Any], *arguments: Any) -> Made:
    """What `step(*arguments, *sources)` makes, where it may need only a little of each source.

    It is made anew unless the arguments are the very same objects, and the sources give the same
    answers to all that it asked of them.
    """
    if (memory := _MEMORY.get()) is None:
        return step(*arguments, *sources)
    key = step, *map(id, arguments)
    entry = memory.recall(key)
    if entry is None or not all(map(_Watched.turn_to, entry.made[1], sources)):
        watched = list(map(_Watched, sources))
        # The arguments are held, or another object could come to have the id of one.
        entry = memory.make(key, lambda: (step(*arguments, *watched), watched, arguments))
    return memory.use(entry)[0]


class _Watched:
    """Stands for an object, and notes what it is asked and what it answers."""

    def __init__(self, source: Any) -> None:
        self._source = source
        self._answers: list[tuple[Question, Any]] = []

    def turn_to(self, source: Any) -> bool:
        """Stand for another object from now on, and tell whether it answers as the last did."""
        self._source = source
        try:
            return all(_is_same(question(source), answer) for question, answer in self._answers)
        except Exception:  # the step will meet it again, if it still asks
            return False

    def _ask(self, question: Question) -> Any:
        try:
            answer = question(self._source)
        except Exception:
            self._answers.append((question, _NOTHING))
            raise
        self._answers.append((question, answer))
        return answer

    def __getattr__(self, name: str) -> Any:
        if isroutine(getattr(self._source, name, None)):
            return lambda *own, **named: self._ask(methodcaller(name, *own, **named))
        return self._ask(attrgetter(name))

    def __getitem__(self, key: Any) -> Any:
        return self._ask(methodcaller("__getitem__", key))

    def __contains__(self, item: Any) -> bool:
        return self._ask(methodcaller("__contains__", item))

    def __iter__(self) -> Iterator[Any]:
        return iter(self._ask(tuple))

    def __len__(self) -> int:
        return self._ask(len)

    def __bool__(self) -> bool:
        return self._ask(bool)


def _is_same(a: Any, b: Any) -> bool:
    """Whether two answers are one object, or plain values and collections that print alike."""
    if a is b or type(a) is not type(b):
        return a is b
    if isinstance(a, dict):
        return _is_same(list(a.items()), list(b.items()))
    if isinstance(a, tuple | list):
        return len(a) == len(b) and all(map(_is_same, a, b))
    return isinstance(a, str | int | float) and repr(a) == repr(b)
