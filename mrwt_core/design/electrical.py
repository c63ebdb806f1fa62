"""The inputs of the electrical system."""

from mrwt_core.design.fields import Section, number


class Electrical(Section):
    array_loss: float | None = number(
        None, (0, 0.3, 0.005), "Array's electrical loss, stated", "", "Share of the energy. Replaces the computed one."
    )
    single_loss: float | None = number(
        None, (0, 0.3, 0.005), "Single rotor's electrical loss, stated", "", "Replaces the computed share."
    )
