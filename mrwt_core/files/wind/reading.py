"""A wind climate as read from any file, and the corrections that a user can make to the reading."""

from dataclasses import dataclass

from mrwt_core.arrays import Floats

USUAL_HEIGHT_M = 100.0
ROTOR_HEIGHTS_FROM_M = 30.0  # Shear is fitted from here up, where it can be.


@dataclass(frozen=True)
class WindChoice:
    """What the user says in place of what the file does. None leaves it to the file.

    `height_m` picks the column at that height, or gives the height of the chosen `column` or of one that has none.
    """

    column: str | None = None
    height_m: float | None = None
    unit: str | None = None
    day_first: bool | None = None
    roughness_m: float | None = None


@dataclass(frozen=True, eq=False)
class WindReading:
    """One column of a record, or one height of a frequency table or atlas.

    `shares` is the share of the time in each bin between `edges_m_s`. The Weibull fit keeps the mean and the energy
    content. `refusal` says why the data, though read, cannot serve as the site's wind.
    """

    format: str
    column: str
    columns: tuple[str, ...]
    unit: str
    height_m: float | None
    mean_wind_speed_m_s: float
    weibull_k: float | None
    edges_m_s: Floats
    shares: Floats
    shear_exponent: float | None = None
    turbulence_at_15_m_s: float | None = None
    valid_rows: int | None = None
    valid_share: float | None = None
    period: tuple[str, str] | None = None
    step_s: float | None = None
    trace: tuple[Floats, Floats] | None = None  # Days from the start and speeds, thinned for a plot; NaN in a gap.
    roughnesses_m: tuple[float, ...] = ()
    roughness_m: float | None = None
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    refusal: str = ""
