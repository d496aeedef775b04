"""What every model has in common."""

import dataclasses
from dataclasses import dataclass
from typing import Any, ClassVar, Self

import numpy as np

from greylab.data.series import Observations, observe
from greylab.maths.arrays import Array, Coefficients
from greylab.models.fit import Fit
from greylab.models.hyperparameters import declared


@dataclass(frozen=True)
class Model:
    """A recipe for forecasting. It holds hyperparameters only; `fit` returns a new object.

    A new model is a frozen dataclass that declares its hyperparameters and defines `estimate` and
    `predict`, following the convention in `greylab.maths.arrays`.
    """

    equation: ClassVar[str] = ""  # LaTeX, in terms of the coefficients' names
    # Leading fitted values that are copied from the data and so left out of the fitted error.
    copied: ClassVar[int] = 1
    needs_positive: ClassVar[bool] = False

    def __post_init__(self) -> None:
        for name, declaration in declared(type(self)).items():
            object.__setattr__(self, name, declaration.check(name, getattr(self, name)))

    @property
    def min_points(self) -> int:
        """The length of the shortest series that the model accepts."""
        return 4

    @property
    def name(self) -> str:
        """The model as one would type it, without the arguments left at their defaults."""
        shown = [
            _argument(field.name, getattr(self, field.name))
            for field in dataclasses.fields(self)
            if getattr(self, field.name) != field.default
        ]
        return type(self).__name__ + (f"({', '.join(shown)})" if shown else "")

    def fit(self, x: Any) -> Fit:
        """Fit to a list, array or Series. A plain sequence is indexed 1, ..., n."""
        data = self.check(x)
        with np.errstate(all="ignore"):
            return Fit(self, data, self.estimate(data.values))

    def estimate(self, x: Array) -> Coefficients:
        """The coefficients that fit x, by name. A name with a leading _ is for `predict` alone."""
        return {}

    def predict(self, x: Array, found: Coefficients, length: int) -> Array:
        """The values for k = 1, ..., length: fitted up to len(x), and forecast beyond."""
        raise NotImplementedError(f"{type(self).__name__} must define predict.")

    def check(self, x: Any) -> Observations:
        """The series as observations, provided that this model can take it."""
        data = observe(x)
        if len(data) < self.min_points:
            raise ValueError(
                f"{self.name} needs at least {self.min_points} points, but got {len(data)}. "
                "Add data or choose a simpler model."
            )
        if self.needs_positive and not data.values.all():
            raise ValueError(
                f"{self.name} needs values above zero, but the value at "
                f"{data.time(int(np.argmin(data.values)))} is zero. Choose another model."
            )
        return data

    def batch(self, **candidates: Any) -> Self:
        """A copy whose hyperparameters are columns of candidates. They are not validated."""
        swarm = object.__new__(type(self))
        vars(swarm).update(vars(self), **candidates)
        return swarm


def check_model(model: Any) -> Any:
    """Anything with a `fit` method is a model."""
    if isinstance(model, type):
        raise ValueError(
            f"{model.__name__} is a class of models. Make one first: {model.__name__}(...)."
        )
    if not hasattr(model, "fit"):
        raise ValueError(f"Expected a model such as GM11(), but got {type(model).__name__}.")
    return model


def offer(model: Any, data: Observations) -> Any:
    """The data in the form that this model's `fit` takes: a Series, unless it is one of ours."""
    return data if isinstance(model, Model) else data.label(data.values)


def name_of(model: Any) -> str:
    """A name for anything with a `fit` method."""
    return model.name if isinstance(model, Model) else type(model).__name__


def _argument(name: str, value: Any) -> str:
    if hasattr(value, "fit"):
        return value.__name__ if isinstance(value, type) else name_of(value)
    return f"{name}={value:.6g}" if isinstance(value, float) else f"{name}={value!r}"
