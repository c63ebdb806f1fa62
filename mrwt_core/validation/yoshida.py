"""The coherence study against Yoshida et al. (2016), who give their findings as bounds."""

from collections.abc import Iterator

from mrwt_core.evaluate import evaluate
from mrwt_core.loads.coherence import coherence_study
from mrwt_core.machines import machines
from mrwt_core.presets import preset
from mrwt_core.validation.row import Row, within

SEEDS = 6

_FORE_AFT = (
    "Published as more than 2. Ours has our own blades and controller, and scatters by about 0.15 with the seeds."
)
_DIFFERENTIAL = (
    "Published as less than 1. Larger gusts load neighbouring rotors alike, which lowers this moment, but they also "
    "cover more of each disc, which raises every rotor's own thrust swings. In our model the second effect wins."
)


def _bound(quantity: str, bound: float, computed: float, holds: bool, note: str) -> Row:
    return Row(f"{quantity}, C = 6 over C = 12", bound, computed, None, "agrees" if holds else "differs", note)


def rows() -> Iterator[Row]:
    design = preset("yoshida-7")
    at_hub = design.with_changes({"site.reference_height_m": machines(design)[0].layout.centre_height_m})
    study = coherence_study(evaluate(at_hub), SEEDS, rigid=True, decays=(6.0, 12.0)).by_decay
    ratios = study[6.0].over(study[12.0])
    base, swing = ratios["base_fore_aft_nm"], ratios["power_deviation_w"]
    yield _bound("Base fore-aft damage", 2, base, base > 2, _FORE_AFT)
    yield _bound("Standard deviation of power", 1, swing, swing > 1.05, "Published as larger; we ask for 5 % more.")
    yield within("Mean power, C = 6 over C = 12", 1, ratios["mean_power_w"], 2, "Published as no different.")
    for label, name in (("Nodding", "nodding_nm"), ("Yawing", "yawing_nm")):
        yield _bound(f"{label} damage", 1, ratios[name], ratios[name] < 1, _DIFFERENTIAL)
