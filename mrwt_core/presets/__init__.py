"""Ready designs: the default, and the machines of the publications."""

import json
from functools import cache
from importlib.resources import files

from mrwt_core.design import Design
from mrwt_core.errors import InputError

PRESETS = {
    "default": "Default: 7 x 2 MW offshore",
    "nrel-5mw": "NREL 5 MW, one rotor",
    "sandhu-3": "Sandhu 2018: 3 x LTW77",
    "mate-3": "Mate 2014: 3 rotors, 5 MW",
    "mate-7": "Mate 2014: 7 rotors, 5 MW",
    "yoshida-7": "Yoshida 2016: 7 x 2 MW",
    "branney-45": "Branney 2017: 45 rotors, 20 MW",
    "vestas-4r": "Vestas four-rotor, 900 kW",
}


@cache
def preset(name: str) -> Design:
    """The design called `name`. Raises `InputError` with the list of names if there is none."""
    if name not in PRESETS:
        raise InputError(f"There is no preset {name!r}. Choose from {', '.join(PRESETS)}.")
    return Design.model_validate(json.loads(files(__name__).joinpath(f"{name}.json").read_bytes()))
