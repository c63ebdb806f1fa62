"""The engineering of mrwt. The names in `__all__` stay compatible; every submodule is internal."""

from mrwt_core.design import Design
from mrwt_core.errors import InputError
from mrwt_core.evaluate import evaluate
from mrwt_core.presets import preset

__all__ = ["Design", "InputError", "evaluate", "preset"]
