"""From capital, running cost and energy to the cost of energy and the measures of an investment."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq

from mrwt_core.arrays import Floats
from mrwt_core.design.economy import Finance


def capital_recovery_factor(discount_rate: float, years: int) -> float:
    """r / (1 - (1 + r)^-n): the yearly payment that repays one unit."""
    return 1 / sum((1 + discount_rate) ** -year for year in range(1, years + 1))


def cost_of_energy(capex: float, opex_per_year: float, net_mwh: float, recovery_factor: float) -> float:
    return (capex * recovery_factor + opex_per_year) / net_mwh


@dataclass(frozen=True, eq=False)
class Investment:
    """Real and before tax. A measure that does not exist within the lifetime is None."""

    cash_flow: Floats
    discounted: Floats
    benefit_to_cost: float

    @property
    def net_present_value(self) -> float:
        return float(self.discounted.sum())

    @property
    def internal_rate(self) -> float | None:
        """The discount rate at which the net present value is zero. Negative if the capital is never repaid."""
        if self.cash_flow[1] <= 0:
            return None
        # In x = 1 / (1 + rate) the value is a rising polynomial, with one root below this bound.
        high = 1 + max(-self.cash_flow[0] / self.cash_flow[1], 1) ** (1 / (len(self.cash_flow) - 1))
        return 1 / brentq(np.polynomial.Polynomial(self.cash_flow), 0, high) - 1

    @property
    def simple_payback_years(self) -> float | None:
        return _payback_years(self.cash_flow)

    @property
    def discounted_payback_years(self) -> float | None:
        return _payback_years(self.discounted)


def investment(capex: float, opex_per_year: float, net_mwh: float, inputs: Finance) -> Investment:
    """The capital is spent at year 0. Each year's income and running cost fall at its end."""
    income, years = inputs.price_per_mwh * net_mwh, inputs.lifetime_years
    cash_flow = np.array([-capex, *[income - opex_per_year] * years])
    discounted = cash_flow / (1 + inputs.discount_rate) ** np.arange(years + 1)
    cost = cost_of_energy(capex, opex_per_year, net_mwh, capital_recovery_factor(inputs.discount_rate, years))
    return Investment(cash_flow, discounted, inputs.price_per_mwh / cost)


def _payback_years(flow: Floats) -> float | None:
    total = np.cumsum(flow)
    return float(np.interp(0, total, np.arange(len(flow)))) if total[-1] >= 0 else None
