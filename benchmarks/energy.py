"""Gross energy of 45 rotors on a table curve, against PyWake without wakes."""

from benchmarks._measure import Row, timed
from benchmarks._pywake import gross_energy
from mrwt_core import Design, evaluate
from mrwt_core.energy import aerodynamic_yield

# A made-up 500 kW machine: cubic from cut-in to rated, in steps of 0.5 m/s as makers tabulate.
SPEEDS_M_S = [step / 2 for step in range(6, 51)]
POWER_KW = [min(500 * (speed / 11.5) ** 3, 500) for speed in SPEEDS_M_S]
DESIGN = {
    "array": {"rotor_count": 45},
    "rotor": {"curve": {"diameter_m": 41, "speeds_m_s": SPEEDS_M_S, "power_kw": POWER_KW}},
    "energy": {"wind_average": "hub"},
}
ACCURACY = 5e-4


def run() -> list[Row]:
    design = Design.model_validate(DESIGN)
    assert design.rotor.curve
    result = evaluate(design)
    problem = (design.rotor.curve, design.site, result.summary()["multi"]["rotors"])

    # PyWake is timed with the widest bins that come within ACCURACY of its own converged answer.
    converged = gross_energy(*problem, 0.002)()
    step = next(
        step
        for step in (1, 0.5, 0.25, 0.1, 0.05, 0.02, 0.002)
        if abs(gross_energy(*problem, step)() / converged - 1) < ACCURACY
    )
    reference_ms, _ = timed(gross_energy(*problem, step))
    ours_ms, ours = timed(lambda: aerodynamic_yield(result.multi.machine, design.site, design.energy))
    agreement = f"{100 * abs(ours.gross_mwh / converged - 1):.4f} % from PyWake with 0.002 m/s bins"
    return [Row("Energy of 45 rotors", ours_ms, reference_ms, f"PyWake, {step:g} m/s bins", 50, agreement)]
