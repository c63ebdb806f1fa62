"""The inputs of maintenance."""

from mrwt_core.design.fields import Section, number


class Maintenance(Section):
    array_availability: float | None = number(
        None, (0.3, 1, 0.005), "Array's availability, stated", "", "Share of the energy. Replaces the computed one."
    )
    single_availability: float | None = number(
        None, (0.3, 1, 0.005), "Single rotor's availability, stated", "", "Replaces the computed share."
    )
