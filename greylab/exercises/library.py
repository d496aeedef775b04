"""Notice when a learner's function has greylab do the very thing that the task asks for.

The calls are watched as they happen, so an alias, a helper or a wrapping model makes no difference.
"""

import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from types import FrameType
from typing import Any


@dataclass(frozen=True)
class Shortcut:
    """A part of greylab that an answer may not use.

    name: a function, such as "diagnose", or a method, such as "DGM.estimate". A method counts on
        subclasses too, so "Model.predict" is every model's.
    when: takes the call's arguments as a dict, and the check's case. It says if this call counts.
    unless_in: a function or method inside which the call is greylab's own business.
    """

    name: str
    when: Callable[[dict[str, Any], tuple[Any, ...]], Any] = lambda arguments, case: True
    unless_in: str = ""

    def taken(self, frame: FrameType, case: tuple[Any, ...]) -> bool:
        return (
            _runs(frame, self.name)
            and not any(_runs(caller, self.unless_in) for caller in _library_frames(frame))
            and bool(self.when(frame.f_locals, case))
        )


@contextmanager
def watching(shortcuts: Sequence[Shortcut | str], case: tuple[Any, ...]) -> Iterator[list[str]]:
    """A list that gains, for each shortcut taken, the name of what the learner called."""
    rules = [Shortcut(rule) if isinstance(rule, str) else rule for rule in shortcuts]
    called: list[str] = []

    def watch(frame: FrameType, event: str, _: Any) -> None:
        if event == "call" and _ours(frame) and any(rule.taken(frame, case) for rule in rules):
            called.append(_title(_library_frames(frame)[-1]))

    before, in_threads = sys.getprofile(), threading.getprofile()
    if rules:
        sys.setprofile(watch)
        threading.setprofile(watch)
    try:
        yield called
    finally:
        if rules:
            sys.setprofile(before if callable(before) else None)  # cProfile's cannot be put back
            threading.setprofile(in_threads)


def _ours(frame: FrameType) -> bool:
    module = str(frame.f_globals.get("__name__"))
    return module.startswith("greylab.") and not module.startswith("greylab.exercises")


def _library_frames(frame: FrameType | None) -> list[FrameType]:
    """The calls into greylab that led here, innermost first."""
    frames = []
    while frame:
        frames += [frame] * _ours(frame)
        frame = frame.f_back
    return frames


def _title(frame: FrameType) -> str:
    owner = frame.f_locals.get("self")
    return f"{type(owner).__name__}." * (owner is not None) + frame.f_code.co_name


def _runs(frame: FrameType, name: str) -> bool:
    owner, _, function = name.rpartition(".")
    if frame.f_code.co_name != function:
        return False
    return not owner or any(c.__name__ == owner for c in type(frame.f_locals.get("self")).__mro__)
