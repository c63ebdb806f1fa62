"""How an input is declared: its range, label, unit and help, in one place for every front end."""

import difflib
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, get_args

from pydantic import BaseModel, ConfigDict, Field, model_validator
from pydantic.fields import FieldInfo


@dataclass(frozen=True)
class Spec:
    """What a front end needs to offer one input and to explain a bad value."""

    label: str
    help: str
    unit: str = ""
    low: float | None = None
    high: float | None = None
    step: float | None = None
    options: tuple[tuple[Any, str], ...] = ()
    optional: bool = False

    @property
    def title(self) -> str:
        return f"{self.label} ({self.unit})" if self.unit else self.label

    @property
    def is_whole(self) -> bool:
        return isinstance(self.step, int)

    @property
    def allowed(self) -> str:
        if self.options:
            return "one of " + ", ".join(str(value) for value, _ in self.options)
        kind = "a whole number" if self.is_whole else "a number"
        return f"{kind} from {self.low:g} to {self.high:g} {self.unit}".strip()

    def understood(self, text: str) -> Any:
        """A choice in any letter case, or a number with a decimal comma. "1,200" could be either, so it is left."""
        if self.low is not None and re.fullmatch(r"\s*(\d+,(\d{1,2}|\d{4,})|0,\d+)\s*", text):
            return text.replace(",", ".").strip()
        return next((value for value, _ in self.options if str(value).lower() == text.strip().lower()), text)


def _declare(default: Any, spec: Spec, **limits: Any) -> Any:
    info = Field(default=default, title=spec.label, description=spec.help, **limits)
    info.metadata.append(spec)
    return info


def number(default: float | None, span: tuple[float, float, float], label: str, unit: str, help: str) -> Any:
    """A number in `span` = (low, high, step). A whole step marks a whole number."""
    low, high, step = span
    return _declare(default, Spec(label, help, unit, low, high, step, optional=default is None), ge=low, le=high)


def choice(default: Any, options: Mapping[Any, str], label: str, help: str) -> Any:
    """One of the keys of `options`, whose values are the words that a user sees."""
    return _declare(default, Spec(label, help, options=tuple(options.items())))


def plain(default: Any, label: str, help: str, **limits: Any) -> Any:
    """A switch, text, list or table."""
    return _declare(default, Spec(label, help, optional=default is None), **limits)


def spec_of(info: FieldInfo) -> Spec | None:
    return next((item for item in info.metadata if isinstance(item, Spec)), None)


class Section(BaseModel):
    """A frozen group of inputs that refuses unknown keys by name."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _check_keys(cls, data: Any) -> Any:
        if not isinstance(data, Mapping):
            return data
        tidied, fields = {}, cls.model_fields
        for typed, value in data.items():
            key = str(typed).strip().lower()
            if key not in fields:
                raise ValueError(f"unknown key {str(typed)[:60]!r}. Did you mean {cls._nearest(key)!r}?")
            if key in tidied:
                raise ValueError(f"the key {key!r} appears twice in one section. Keep one.")
            spec = spec_of(fields[key])
            # pydantic would read true as 1.
            if isinstance(value, bool) and spec and spec.low is not None:
                raise ValueError(f"{key} must be {spec.allowed}, not true or false.")
            tidied[key] = spec.understood(value) if spec and isinstance(value, str) else value
        return tidied

    @classmethod
    def _nearest(cls, key: str) -> str:
        elsewhere = (path for path, _ in walk(cls) if path.endswith(f".{key}"))
        return next(elsewhere, difflib.get_close_matches(key[:60], cls.model_fields, n=1, cutoff=0)[0])


def section_type(info: FieldInfo) -> type[Section] | None:
    """The section that a field holds, if it holds one."""
    kinds = (info.annotation, *get_args(info.annotation))
    return next((kind for kind in kinds if isinstance(kind, type) and issubclass(kind, Section)), None)


def walk(section: type[Section], prefix: str = "") -> Iterator[tuple[str, Spec]]:
    """Every declared input under `section`, by dotted path."""
    for name, info in section.model_fields.items():
        if spec := spec_of(info):
            yield prefix + name, spec
        if inner := section_type(info):
            yield from walk(inner, f"{prefix}{name}.")
