"""`Design`: every input of the chain, frozen and validated."""

from collections.abc import Mapping
from functools import reduce
from typing import Any, Literal, Self

from pydantic import ValidationError, model_validator
from pydantic_core import ErrorDetails

from mrwt_core.design.economy import Cost, Farm, Finance, Learning, Money
from mrwt_core.design.electrical import Electrical
from mrwt_core.design.fields import Section, plain, walk
from mrwt_core.design.machine import MAX_RATING_MW, Array, Energy, Rotor, Site
from mrwt_core.design.maintenance import Maintenance
from mrwt_core.design.structure import Structure
from mrwt_core.errors import InputError

FORMAT = 1


class Design(Section):
    """One multi-rotor turbine on one site. Every field is optional."""

    format: Literal[1] = 1
    name: str = plain(
        "7 x 2 MW offshore",
        "Name",
        "Shown on saved files and reports. The default is shown with the present count, rating and site.",
        max_length=200,
    )
    site: Site = Site()
    array: Array = Array()
    rotor: Rotor = Rotor()
    energy: Energy = Energy()
    structure: Structure = Structure()
    electrical: Electrical = Electrical()
    maintenance: Maintenance = Maintenance()
    cost: Cost = Cost()
    learning: Learning = Learning()
    farm: Farm = Farm()
    money: Money = Money()
    finance: Finance = Finance()

    @model_validator(mode="before")
    @classmethod
    def _check_format(cls, data: Any) -> Any:
        # Before the keys are checked: a newer file's new keys are not the user's mistake.
        if not isinstance(data, Mapping) or "format" not in data:
            return data
        if data["format"] not in (FORMAT, str(FORMAT)):
            raise ValueError(
                f"this release reads format {FORMAT}, not {str(data['format'])[:20]!r}. "
                "Upgrade mrwt if a newer release saved it."
            )
        return {**data, "format": FORMAT}

    @model_validator(mode="after")
    def _check_rating(self) -> Self:
        curve, count = self.rotor.curve, self.array.rotor_count
        if curve and count * curve.rated_power_kw > MAX_RATING_MW * 1000:
            raise ValueError(
                f"{count} rotors of {curve.rated_power_kw:g} kW exceed {MAX_RATING_MW:g} MW. Use at most "
                f"{int(MAX_RATING_MW * 1000 / curve.rated_power_kw)} with this power curve, or generated rotors."
            )
        return self

    def with_changes(self, changes: Mapping[str, Any]) -> "Design":
        """A copy with new values by dotted path, such as `{"site.weibull_k": 2.3}`.

        A new rotor count clears the rows, and a new Weibull k the histogram, unless they are given too.
        Raises `InputError`.
        """
        data = self.model_dump()
        if changes.get("array.rotor_count", self.array.rotor_count) != self.array.rotor_count:
            data["array"]["rows"] = None
        if changes.get("site.weibull_k", self.site.weibull_k) != self.site.weibull_k:
            data["site"]["histogram"] = None
        for path, value in changes.items():
            *parents, key = path.split(".")
            node = data
            for parent in parents:
                if not isinstance(node.get(parent), dict):
                    node[parent] = {}
                node = node[parent]
            node[key] = value
        return checked(data)


SPECS = dict(walk(Design))


def value_at(design: Design, path: str) -> Any:
    return reduce(getattr, path.split("."), design)


def checked(data: Any) -> Design:
    """`data` as a design, or an `InputError` that says what to change."""
    try:
        return Design.model_validate(data)
    except ValidationError as error:
        problems = error.errors()[:5]
        raise InputError(
            "\n".join(_explain(problem, by_label=False) for problem in problems),
            "\n".join(_explain(problem, by_label=True) for problem in problems),
        ) from None


def _explain(problem: ErrorDetails, by_label: bool) -> str:
    path = ".".join(part for part in problem["loc"] if isinstance(part, str))
    spec = SPECS.get(path)
    name = spec.label if spec and by_label else path or "The design"
    if problem["type"] == "value_error":
        reason = problem["msg"].removeprefix("Value error, ")
        return f"{name}: {reason}" if spec or (path and not by_label) else reason[0].upper() + reason[1:]
    if problem["type"] == "missing":
        return f"{name} is missing. Add it."
    given = "empty" if problem["input"] is None else repr(problem["input"])[:40]
    if spec and (spec.options or spec.low is not None):
        return f"{name} must be {spec.allowed}, not {given}."
    if problem["type"] == "model_type":
        return f'{name} must be a set of keys and values in braces, such as {{"key": 1}}, not {given}.'
    return f"{name}: {problem['msg'].lower().replace('tuple', 'list')}, not {given}."
