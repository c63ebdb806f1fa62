"""The Loads page's answer in one sentence, and the figures under it."""

from functools import lru_cache

from mrwt_core.loads.cases import CASES
from mrwt_core.loads.statistics import Statistics, averaging, statistics
from mrwt_ui import formatting as fmt
from mrwt_ui.sentences import Headline
from mrwt_ui.short_run import ShortRun
from mrwt_ui.tables.loads import BASE, CHANNELS, POWER, THRUST

_SAME = 0.005


@lru_cache(maxsize=4)
def _both(run: ShortRun, label: str) -> list[Statistics]:
    return [statistics(CHANNELS[label].of(each)) for each in run.runs.values()]


def _against(ratio: float, lower: str, higher: str, same: str) -> str:
    if abs(ratio - 1) < _SAME:
        return same
    return f"{100 * abs(ratio - 1):.0f}\N{NO-BREAK SPACE}% {lower if ratio < 1 else higher} than"


def answer(run: ShortRun) -> str:
    setting = f"{CASES[run.case]} at {run.wind_m_s:g} m/s"
    multi, single = _both(run, BASE)
    if not run.multi.dynamics.machine.is_array:
        peak = f"{fmt.figure(multi.peak)} MN·m"
        return f"{setting}: one rotor has no others to average with, and its base moment peaks at {peak}."
    if not run.is_turbulent:
        peak = _against(multi.peak / single.peak, "lower", "higher", "as high as")
        return f"{setting}: the array's base moment peaks {peak} the single rotor's."
    found = averaging(run.multi.rotor_thrust_n)
    multi, single = _both(run, THRUST)
    own = _against(found.array_mean / found.one_rotor, "less", "more", "as much as")
    other = _against(multi.deviation / single.deviation, "less", "more", "as much as")
    return f"{setting}: the array's thrust varies {own} if its rotors moved in step, and {other} the single rotor's."


def headlines(run: ShortRun) -> list[Headline]:
    def compared(title: str, label: str, statistic: str, better: int, help: str) -> Headline:
        multi, single = (getattr(each, statistic) for each in _both(run, label))
        change = multi / single - 1 if single else 0.0
        value, other = (f"{fmt.figure(each)} {CHANNELS[label].unit}" for each in (multi, single))
        return Headline(title, value, help, fmt.percent(change, signed=True), other, better * (abs(change) >= _SAME))

    # Without turbulence the variation is only the event itself.
    kind, statistic, what = (
        ("{} variation", "deviation", "Standard deviation")
        if run.is_turbulent
        else ("{} peak", "peak", "Largest value")
    )
    base_help = "of the fore-aft moment that wind and motion add at the base, with no safety factor."
    return [
        compared(kind.format("Thrust"), THRUST, statistic, -1, f"{what} of all the rotors' thrust in this run."),
        compared(kind.format("Base moment"), BASE, statistic, -1, f"{what} {base_help}"),
        compared("Base moment peak", BASE, "peak", -1, f"Largest value {base_help}")
        if run.is_turbulent
        else compared("Yawing moment peak", "Yawing moment", "peak", -1, "Largest moment about the vertical."),
        compared("Mean power", POWER, "mean", 1, "Over this run, in standard air and before array losses."),
    ]
