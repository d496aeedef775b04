"""Four ways to mark an answer: as a function, as numbers, as the steps of a sum, or as a choice.

Each takes the usual mistakes with their hints. No message shows the right answer.
"""

import copy
import inspect
import traceback
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from types import SimpleNamespace
from typing import Any

import numpy as np

from greylab.exercises.library import Shortcut, watching
from greylab.exercises.precision import BY_HAND, TOLERANCE, agree, near, numbers
from greylab.maths.arrays import Array

NEAR_MISS = (
    "That is a near miss: close, but not to the precision that the task asks for. Keep more "
    "digits along the way. If nothing is rounded or approximated, look for a small slip."
)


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
    tolerance: float = TOLERANCE,
    *,
    decimals: int | Sequence[int] = 2,
    shortcuts: Sequence[Shortcut | str] = (),
) -> None:
    """The function must agree with `right` on every case, without taking any of the `shortcuts`.

    Its results may be rounded to three significant figures, or to `decimals`: one count for all,
    or one for each number. A mistake's hint is given when the answer matches it on every case.
    """
    if not callable(answer):
        raise NotYet("Pass the function itself to the check, without calling it.")
    tried = [f"\n  Tried:    {_arguments(right, case)}" for case in cases]
    returned, results = [], []
    for case, shown in zip(cases, tried, strict=True):
        try:
            returned.append(_own_result(answer, case, shortcuts))
            results.append(_numbers(returned[-1]))
        except NotYet as hint:
            raise NotYet(f"{hint}{shown}") from hint.__cause__

    def misses(function: Callable[..., Any]) -> Iterator[tuple[int, Array]]:
        """The function's results, on the cases where the answer's differ from them."""
        for i, case in enumerate(cases):
            with np.errstate(all="ignore"):
                theirs = numbers(function(*copy.deepcopy(case)))
            if not agree(results[i], theirs, tolerance, decimals):
                yield i, theirs

    def made(mistake: Callable[..., Any]) -> bool:
        try:
            return not any(misses(mistake))
        except ValueError:  # that mistake cannot even run on these cases, and the answer can
            return False

    if wanted := dict(misses(right)):
        far = [i for i in wanted if not near(results[i], wanted[i])]
        i = (far or list(wanted))[0]
        fallback = _shape_hint(results[i], wanted[i]) or (otherwise if far else NEAR_MISS)
        advice = next((hint for hint in mistakes if made(mistakes[hint])), fallback)
        got = returned[i] if isinstance(returned[i], bool | np.bool_) else _show(results[i], 6)
        raise NotYet(f"{advice}{tried[i]}\n  Returned: {got}")


def expect_value(
    answer: Any,
    right: Any,
    mistakes: Mapping[str, Any],
    otherwise: str,
    within: float = 0.006,
    *,
    tolerance: float = TOLERANCE,
    decimals: int = 9,
) -> None:
    """Each number must be `within` this distance, by default two decimals' rounding, or within the
    relative tolerance, or rounded to three significant figures or to `decimals`.

    An answer that is nearer to one of the `mistakes` than to the right value is taken as that.
    """
    given, wanted = _numbers(answer), numbers(right)

    def distance(value: Array) -> float:
        """How far the answer is from a value that it could stand for. Otherwise infinite."""
        if given.shape != value.shape:
            return np.inf
        gaps = np.abs(given - value)
        fits = agree(np.where(gaps <= within, value, given), value, tolerance, decimals)
        return float(gaps.sum()) if fits else np.inf

    rounded = agree(given, wanted, 0, min(decimals, int(-np.log10(within or 1e-9))))
    distances = {hint: distance(numbers(wrong)) for hint, wrong in mistakes.items()}
    if distances and not rounded and min(distances.values()) < distance(wanted):
        advice = min(distances, key=distances.__getitem__)
    elif distance(wanted) == np.inf:
        advice = _shape_hint(given, wanted) or (NEAR_MISS if near(given, wanted) else otherwise)
    else:
        return
    raise NotYet(f"{advice}\n  You gave: {_show(given, 6)}")


@dataclass(frozen=True)
class Step:
    """One step of a calculation by hand.

    `right` and each of the `mistakes` take the earlier steps' values, as attributes by name.
    """

    name: str
    right: Callable[[Any], Any]
    otherwise: str
    mistakes: Mapping[str, Callable[[Any], Any]] = field(default_factory=dict)


def expect_steps(answers: Sequence[Any], steps: Sequence[Step]) -> None:
    """Mark the steps in order, and name the first that is wrong or is still `...`.

    A step may build on the exact values of earlier steps, or on the learner's rounded ones.
    """
    if len(answers) != len(steps):
        names = ", ".join(step.name for step in steps)
        raise NotYet(f"Pass the {len(steps)} steps to the check, in this order: {names}.")
    routes: list[dict[str, Any]] = [{}]  # the exact values first, then each way of carrying them
    for done, (answer, step) in enumerate(zip(answers, steps, strict=True)):
        before = ["", "Step 1 is right. ", f"Steps 1 to {done} are right. "][min(done, 2)]
        where = f"{before}Step {done + 1}, `{step.name}`,"
        if answer is ... or answer is None:
            raise NotYet(f"{where} is still to do.")
        try:
            given = _numbers(answer)
            _mark_step(given, step, routes)
        except NotYet as hint:
            raise NotYet(f"{where} needs another look. {hint}") from None
        routes = [
            route | {step.name: value if value.size > 1 else value.item()}
            for route in routes
            for value in _distinct(numbers(step.right(SimpleNamespace(**route))), given)
        ]


def expect_choice(answer: Any, right: str, mistakes: Mapping[str, str]) -> None:
    """`mistakes` maps every other option to its hint. Case, spaces and brackets do not matter."""
    choice = str(answer).strip().strip("(). ").casefold()
    if choice != right.casefold():
        hints = {option.casefold(): hint for option, hint in mistakes.items()}
        options = ", ".join(map(repr, sorted([right, *mistakes])))
        raise NotYet(hints.get(choice, f"Answer with one of {options}."))


def call(answer: Callable[..., Any], *arguments: Any) -> Any:
    """Run a learner's function on copies of the arguments, and turn a crash into a hint."""
    try:
        result = answer(*copy.deepcopy(arguments))
        return list(result) if isinstance(result, Iterator) else result
    except NotImplementedError:
        raise NotYet("Replace `raise NotImplementedError()` with your own code.") from None
    except (Exception, SystemExit) as error:
        raise NotYet(f"Your function raised {type(error).__name__}: {error}") from error


def _own_result(
    answer: Callable[..., Any], case: tuple[Any, ...], shortcuts: Sequence[Shortcut | str]
) -> Any:
    with watching(shortcuts, case) as called:
        result = call(answer, *case)
    if called:
        raise NotYet(
            f"Your function leaves the work to the library, through greylab's `{called[0]}`. "
            "That is the right tool for real work, but this task is to write the method yourself. "
            "Do compare the two, in a cell of its own."
        )
    return result


def _mark_step(given: Array, step: Step, routes: Sequence[dict[str, Any]]) -> None:
    def nearest(formula: Callable[[Any], Any]) -> Array:
        """The value closest to the answer, of all that carried rounding can lead to."""
        values = np.array([numbers(formula(SimpleNamespace(**route))) for route in routes])
        if given.shape != values[0].shape:
            return values[0]
        return np.nan_to_num(given).clip(values.min(axis=0), values.max(axis=0))

    wanted = nearest(step.right)
    if not agree(given, wanted, BY_HAND, decimals=3):
        made = (h for h, f in step.mistakes.items() if agree(given, nearest(f), BY_HAND, 3))
        rough = near(given, wanted) and (given != given.round()).any()
        fallback = _shape_hint(given, wanted) or (NEAR_MISS if rough else step.otherwise)
        raise NotYet(f"{next(made, fallback)}\n  You gave: {_show(given, 6)}")


def _distinct(exact: Array, given: Array) -> list[Array]:
    return [exact] if np.allclose(exact, given, rtol=1e-12, atol=0) else [exact, given]


def _numbers(answer: Any) -> Array:
    if answer is None:
        raise NotYet("The answer is None. Is a `return` missing?")
    try:
        return numbers(answer)
    except TypeError:
        raise NotYet(f"Expected numbers, but got {type(answer).__name__}.") from None


def _shape_hint(given: Array, wanted: Array) -> str:
    if given.size != wanted.size:
        return f"Expected {wanted.size} number(s), but got {given.size}."
    if given.shape != wanted.shape:
        return f"Expected the shape {wanted.shape}, but got {given.shape}."
    return "" if np.isfinite(given).all() else "The result holds NaN or infinity."


def _arguments(function: Callable[..., Any], case: tuple[Any, ...]) -> str:
    """The case as one would type it, under the names that `function` gives its arguments."""
    pairs = zip(inspect.signature(function).parameters, case, strict=False)
    return ", ".join(f"{name} = {_show(value, 10, whole=True)}" for name, value in pairs)


def _show(value: Any, digits: int, whole: bool = False) -> str:
    """Lists of numbers. Unless `whole`, a lone number has no brackets and a long list is cut."""
    if callable(value):
        return f"<{inspect.getdoc(value)}>"
    if isinstance(value, str):
        return repr(value)
    array = np.asarray(value)
    if array.ndim == 0 or (array.size == 1 and not whole):
        return f"{array.item():.{digits}g}"
    shown = [_show(part, digits, whole) for part in array[: None if whole else 30]]
    return f"[{', '.join(shown + ['...'] * (len(shown) < len(array)))}]"
