"""The 80 x 3 MW case of Dinwoodie et al. (2015), against WOMBAT, which ships it."""

import shutil
import tempfile
import time
from pathlib import Path

import numpy as np
from wombat import Simulation
from wombat.core.library import DINWOODIE, load_yaml

from benchmarks._measure import Row, timed
from mrwt_core import Design
from mrwt_core.machines import machines
from mrwt_core.maintenance import upkeep_alone
from mrwt_core.maintenance.monte_carlo import simulate

TURBINES, YEARS = 80, 3
CHARTERED = ("major repair", "major replacement")


def run() -> list[Row]:
    with tempfile.TemporaryDirectory() as folder:
        library = Path(shutil.copytree(DINWOODIE, Path(folder) / "case"))  # WOMBAT writes its logs there.
        # In this variant a fault stops the turbine, as ours do.
        config = load_yaml(library / "project/config", "base_100pct_reduction.yaml")
        config.pop("library", None)
        config["end_year"] = config["start_year"] + YEARS - 1
        start = time.perf_counter()
        wombat = Simulation(library, config, random_seed=1)
        wombat.run()
        wombat_ms = 1e3 * (time.perf_counter() - start)
        theirs = float(wombat.metrics.production_based_availability("project", "windfarm").iloc[0, 0])
        down = wombat.metrics.process_times()["downtime"].droplevel(0) / (TURBINES * YEARS * 8760)
        wind, wave = (wombat.env.weather[name].to_numpy() for name in ("windspeed", "waveheight"))

    design = Design().with_changes(
        {
            "array.rotor_count": 1,
            "array.rated_power_mw": 3,
            "array.specific_power_w_m2": 3e6 / (np.pi * 45**2),
            "site.mean_wind_speed_m_s": float(wind.mean()),
            "site.shear_exponent": 0,
            "farm.size_mw": 3 * TURBINES,
            "maintenance.common_fault_share": 0,
            "maintenance.mean_wave_height_m": float(wave.mean()),
            "maintenance.wind_wave_correlation": float(np.corrcoef(wind, wave)[0, 1]),
        }
    )
    machine = machines(design)[0]
    analytic_ms, care = timed(lambda: upkeep_alone(machine, design))
    sampled_ms, lives = timed(lambda: simulate(care.case, care.plan.rule, TURBINES, YEARS))
    losses = care.plan.losses
    charters, service = sum(down[task] for task in CHARTERED), down["annual service"]
    agreement = (
        f"availability {care.availability:.1%} against {theirs:.1%}; lost to charters "
        f"{losses['Waiting for a charter']:.1%} against {charters:.1%}, to service {losses['Service']:.1%} against "
        f"{service:.1%}, to the rest {losses['Waiting for a crew'] + losses['Under repair']:.1%} against "
        f"{down.sum() - charters - service:.1%}"
    )
    sampled = f"availability {lives.availability.mean():.1%} ± {lives.standard_error:.1%} against {theirs:.1%}"
    return [
        Row("Maintenance, analytic, 80 × 3 MW", analytic_ms, wombat_ms, "WOMBAT, 3 years", None, agreement),
        Row("Maintenance, Monte Carlo, 240 turbine-years", sampled_ms, wombat_ms, "WOMBAT", None, sampled),
    ]
