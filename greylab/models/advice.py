"""What to type instead, for a newcomer's first guesses."""

import inspect
from collections.abc import Callable
from functools import wraps
from typing import Any

from greylab.models.hyperparameters import declared

# What people ask of a fit, coming from statsmodels, scikit-learn or R, and what gives it here.
GUESSES = {
    "fit.forecast(horizon) for the years ahead, or fit.fitted for those seen": (
        "forecast predict get_forecast get_prediction forecasts predictions"
    ),
    "gl.plot(fit, horizon)": "plot plot_predict plot_forecast show",
    "print(fit), gl.diagnose(fit) or gl.report(x)": "summary describe report diagnose diagnostics",
    "fit.fitted": "fitted fittedvalues fitted_values",
    "fit.residuals": "residuals resid errors",
    "fit.params": "params params_ coef coef_ coefs parameters a b",
    "fit.interval(horizon)": "interval conf_int intervals confidence_interval",
    "fit.mape, or gl.compare(models, x) for held-out errors": "mape mae rmse score evaluate",
}
INSTEAD = {name: right for right, names in GUESSES.items() for name in names.split()}
EXAMPLES = {"model": "GM11()", "family": "FGM", "drivers": "table", "period": "4"}


def on_fit(name: str) -> str:
    return f"A fit has no attribute {name!r}." + (
        f" Use {INSTEAD[name]}." if name in INSTEAD else ""
    )


def on_model(family: str, name: str) -> str:
    return f"{family} has no attribute {name!r}." + (
        f" A model is only a recipe, and fit returns a new object. Write fit = model.fit(x), "
        f"then {INSTEAD[name]}."
        if name in INSTEAD
        else ""
    )


def guarded(method: Callable[..., Any]) -> Callable[..., Any]:
    """A model's `predict`, with advice for someone who takes it for scikit-learn's."""

    @wraps(method)
    def predict(self: Any, x: Any = None, found: Any = None, length: Any = None, **odd: Any) -> Any:
        if length is None or odd:
            raise TypeError(
                "predict(x, found, length) is a step inside a model. For a forecast, write "
                "model.fit(x).forecast(horizon)."
            )
        return method(self, x, found, length)

    return predict


def on_making(family: type, args: tuple[Any, ...], kwargs: dict[str, Any]) -> str:
    """Why these arguments cannot make a model of this class. Nothing, if they can."""
    signature, name, rules = inspect.signature(family), family.__name__, declared(family)
    needed = [p.name for p in signature.parameters.values() if p.default is p.empty]
    values = {n: f"{rules[n].start:g}" if n in rules else EXAMPLES.get(n, "...") for n in needed}
    example = f"{name}({', '.join(f'{n}={value}' for n, value in values.items())})"
    try:
        given = signature.bind_partial(*args, **kwargs).arguments
    except TypeError:
        takes = ", ".join(signature.parameters) or "no arguments"
        return f"{name} takes {takes}. The data go to fit, as in {example}.fit(x)."
    if missing := [n for n in needed if n not in given]:
        tune = f" Or let a search choose: Tuned({name})." * all(n in rules for n in needed)
        return f"{name} needs {' and '.join(missing)}, as in {example}.{tune}"
    return ""
