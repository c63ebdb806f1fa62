"""From capital, running cost and energy to the cost of energy."""


def capital_recovery_factor(discount_rate: float, years: int) -> float:
    """r / (1 - (1 + r)^-n): the yearly payment that repays one unit."""
    return 1 / sum((1 + discount_rate) ** -year for year in range(1, years + 1))


def cost_of_energy(capex: float, opex_per_year: float, net_mwh: float, recovery_factor: float) -> float:
    return (capex * recovery_factor + opex_per_year) / net_mwh
