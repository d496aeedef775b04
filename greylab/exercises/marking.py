"""Three ways to mark an answer: as a function, as numbers, or as a choice.

Each takes the usual mistakes with their hints. No message shows the right answer.
"""

import copy
import traceback
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from greylab.maths.arrays import Array


class NotYet(AssertionError):
    """An answer that is missing or wrong. The message is a hint."""

    def _render_traceback_(self) -> list[str]:
        """What IPython shows: the hint, and the learner's own error if there was one."""
        cause = traceback.format_exception(self.__cause__) if self.__cause__ else []
        return [*(line.rstrip() for line in cause[-2:]), f"✗ {self}"]


def expect_function(
    answer: Any,
    right: Callable[..., Any],
    cases: Sequence[tuple[Any, ...]],
    mistakes: Mapping[str, Callable[..., Any]],
    otherwise: str,
    tolerance: float = 1e-6,
) -> None:
    """The function must agree with `right` on every case, to a relative tolerance."""
    if not callable(answer):
        raise NotYet("Pass the function itself to the check, without calling it.")

    def fits(hint: str, case: tuple[Any, ...]) -> bool:
        wrong = _numbers(mistakes[hint](*copy.deepcopy(case)))
        return _close(_numbers(call(answer, *case)), wrong, tolerance * np.abs(wrong) + 1e-9)

    for case in cases:
        given, wanted = _numbers(call(answer, *case)), _numbers(right(*case))
        slack = tolerance * (np.abs(wanted) + 1e-3 * np.abs(wanted).max()) + 1e-12
        if not _close(given, wanted, slack):
            hints = [hint for hint in mistakes if fits(hint, case)]
            if len(hints) > 1:  # mistakes can coincide on one case, and the others tell them apart
                hints.sort(key=lambda hint: -sum(fits(hint, other) for other in cases))
            raise NotYet(hints[0] if hints else _shape_hint(given, wanted) or otherwise)


def expect_value(
    answer: Any, right: Any, mistakes: Mapping[str, Any], otherwise: str, within: float = 0.006
) -> None:
    """The number or numbers must be `within` this distance, by default two decimals' rounding."""
    given, wanted = _numbers(answer), _numbers(right)
    if not _close(given, wanted, within):
        hints = (hint for hint, wrong in mistakes.items() if _close(given, _numbers(wrong), within))
        raise NotYet(next(hints, _shape_hint(given, wanted) or otherwise))


def expect_choice(answer: Any, right: str, mistakes: Mapping[str, str]) -> None:
    """`mistakes` maps every other option to its hint. Case and outer spaces do not matter."""
    choice = str(answer).strip().casefold()
    if choice != right.casefold():
        hints = {option.casefold(): hint for option, hint in mistakes.items()}
        options = ", ".join(map(repr, sorted([right, *mistakes])))
        raise NotYet(hints.get(choice, f"Answer with one of {options}."))


def call(answer: Callable[..., Any], *arguments: Any) -> Any:
    """Run a learner's function on copies of the arguments, and turn a crash into a hint."""
    try:
        return answer(*copy.deepcopy(arguments))
    except NotImplementedError:
        raise NotYet("Replace `raise NotImplementedError()` with your own code.") from None
    except Exception as error:
        raise NotYet(f"Your function raised {type(error).__name__}: {error}") from error


def _numbers(answer: Any) -> Array:
    if answer is None:
        raise NotYet("The answer is None. Is a `return` missing?")
    try:
        if isinstance(answer, tuple):  # parts of different lengths are allowed
            return np.concatenate([np.ravel(np.asarray(part, dtype=float)) for part in answer])
        return np.atleast_1d(np.asarray(answer, dtype=float).squeeze())
    except (TypeError, ValueError):
        raise NotYet(f"Expected numbers, but got {type(answer).__name__}.") from None


def _close(given: Array, wanted: Array, slack: Array | float) -> bool:
    return given.shape == wanted.shape and bool(np.all(np.abs(given - wanted) <= slack))


def _shape_hint(given: Array, wanted: Array) -> str:
    if given.size != wanted.size:
        return f"Expected {wanted.size} number(s), but got {given.size}."
    if given.shape != wanted.shape:
        return f"Expected the shape {wanted.shape}, but got {given.shape}."
    return "" if np.isfinite(given).all() else "The result holds NaN or infinity."
