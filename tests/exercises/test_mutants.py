"""Every small change to a solution that changes its result must fail the check.

A mutant that passes is compared with the solution itself. A function is compared on random inputs,
drawn by the sheet's `inputs` in wrong_answers/, which owe nothing to the check's own cases.
"""

import ast
import copy
import itertools

import numpy as np
import pytest
from solved_sheets import each_sheet, exercises, trials

import greylab as gl
from greylab.exercises import NotYet
from greylab.maths.checks import hushed

DRAWS = 60
SWAPS = {
    ast.Add: [ast.Sub], ast.Sub: [ast.Add], ast.Mult: [ast.Div, ast.Add], ast.Div: [ast.Mult],
    ast.Pow: [ast.Mult], ast.BitAnd: [ast.BitOr], ast.Lt: [ast.Gt, ast.LtE],
    ast.Gt: [ast.Lt, ast.GtE], ast.LtE: [ast.Gt], ast.GtE: [ast.Lt], ast.Eq: [ast.NotEq],
}  # fmt: skip
RIVALS = {
    "min": ["max"], "max": ["min"], "argmin": ["argmax"], "all": ["any"], "std": ["var"],
    "mean": ["median", "sum", "max"], "sum": ["mean"], "mape": ["mae", "smape"],
}  # fmt: skip
TYPICAL = [0, 0.5, 1, 2, 3, 5]  # what a number that should be an argument gets frozen at


def parsed(text):
    return ast.parse(text, mode="eval").body


def changed(node, **fields):
    return type(node)(**dict(ast.iter_fields(node)) | fields)


def variants(node, arguments):
    """Wrong signs, slips by one, other constants, dropped calls and ignored arguments."""
    text = ast.unparse(node)
    match node:
        case ast.Constant(value=int() | float() as value):
            for other in {value + 1, value - 1, -value, 1.05 * value} - {value}:
                yield parsed(repr(other))
        case ast.UnaryOp(operand=operand):
            yield operand
        case ast.BinOp(left=left, op=op, right=right):
            yield from (changed(node, op=other()) for other in SWAPS.get(type(op), []))
            yield from (left, right, changed(node, left=right, right=left), parsed(f"abs({text})"))
        case ast.Compare(ops=[op]):
            yield from (changed(node, ops=[other()]) for other in SWAPS.get(type(op), []))
        case ast.Slice(lower=lower, upper=upper):
            yield changed(node, lower=None if lower else parsed("1"))
            yield changed(node, upper=None if upper else parsed("-1"))
        case ast.Attribute(attr=name) if name in RIVALS:
            yield from (changed(node, attr=other) for other in RIVALS[name])
        case ast.Name(id=name, ctx=ast.Load()) if name in RIVALS:
            yield from map(parsed, RIVALS[name])
        case ast.Name(id=name, ctx=ast.Load()) if name in arguments:
            yield from map(parsed, [*map(repr, TYPICAL), *(arguments - {name})])
            yield from map(parsed, [f"{name}[::-1]", f"np.sort({name})", f"np.round({name})"])
        case ast.Call(func=ast.Name(id="len")):
            yield from map(parsed, [f"{text} + 1", f"{text} - 1", "4", "5", "6"])
        case ast.Call(args=[first, *_]):
            yield first


def mutants(source):
    """Each mutant as text, with what was changed. A loop counts its turns, and so cannot hang."""
    tree = ast.parse(source)
    for loop in [node for node in ast.walk(tree) if isinstance(node, ast.While)]:
        loop.body.insert(0, ast.parse("one_more_turn()").body[0])
    tasks = [node for node in tree.body if isinstance(node, ast.FunctionDef)]
    arguments = {argument.arg for task in tasks for argument in task.args.args}
    tree.body = [line for line in tree.body if not ast.unparse(line).startswith("print(")]
    seen = {ast.unparse(tree)}
    for parent in list(ast.walk(tree)):
        for field, value in ast.iter_fields(parent):
            holder = value if isinstance(value, list) else vars(parent)
            for key in range(len(value)) if holder is value else [field]:
                if isinstance(node := holder[key], ast.expr):
                    for holder[key] in variants(node, arguments):
                        if (text := ast.unparse(tree)) not in seen:
                            seen.add(text)
                            yield text, f"{ast.unparse(node)} -> {ast.unparse(holder[key])}"
                    holder[key] = node


def turn_counter():
    turns = itertools.count()

    def one_more_turn():
        if next(turns) > 20_000:
            raise TimeoutError

    return one_more_turn


def random_inputs(recipe):
    rng = np.random.default_rng(0)

    def series(n=None, least=5):
        """Positive, of any length and scale, rising or falling, smooth or rough."""
        growth = rng.normal(rng.uniform(-0.15, 0.2), rng.uniform(0, 0.2), n or whole(least, 16))
        return 10 ** rng.uniform(0, 4) * np.exp(growth.cumsum())

    def whole(low, high):
        return int(rng.integers(low, high + 1))

    names = dict(np=np, gl=gl, rng=rng, series=series, whole=whole, uniform=rng.uniform)
    return [eval(f"({recipe},)", names) for _ in range(DRAWS)]


def outcome(answer, case):
    try:
        result = answer(*copy.deepcopy(case)) if callable(answer) else answer
        return np.hstack([np.ravel(part) for part in result]) if type(result) is tuple else result
    except Exception:
        return np.nan


def same(one, other):
    """To within rounding at the third figure."""
    if isinstance(one, str):
        return one == other
    one, other = np.ravel(one).astype(float), np.ravel(other).astype(float)
    return one.shape == other.shape and np.allclose(one, other, 0.008, 0.006, equal_nan=True)


@each_sheet
@pytest.mark.filterwarnings("ignore")
@hushed()
def test_no_mutant_that_changes_the_result_passes(solution):
    escaped, caught = [], 0
    for name, exercise in exercises(solution).items():
        right = exercise.handed_in(exercise.run(exercise.answer))
        cases = random_inputs(trials(solution)["inputs"][name]) if callable(right[0]) else [()]
        wanted = [[outcome(answer, case) for answer in right] for case in cases]
        assert isinstance(right[0], str) or np.mean([np.isfinite(w[0]).all() for w in wanted]) > 0.8
        for source, change in mutants(exercise.answer):
            names = exercise.before | {"one_more_turn": turn_counter()}
            try:
                exec(source, names)
                answers = exercise.handed_in(names)
            except Exception:
                continue  # the cell itself breaks
            try:
                exec(exercise.check, names)
            except NotYet:
                caught += 1
                continue
            names["one_more_turn"] = turn_counter()
            if not all(
                same(outcome(answer, case), result)
                for case, results in zip(cases, wanted, strict=True)
                for answer, result in zip(answers, results, strict=True)
            ):
                escaped.append(f"{name}: {change}")
    assert not escaped, escaped
    assert caught > 30
