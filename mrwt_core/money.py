"""One currency and year for every sum."""

from mrwt_core.design.economy import Currency, Money


def rate(money: Money, source: Currency) -> float:
    """What one unit of `source` is worth in the chosen currency: exchanged in its year, then indexed."""
    indexed = {
        "USD 2024": 1 / money.cpi_2024,
        "USD 2015": 1 / money.cpi_2015,
        "USD 2002": 1 / money.cpi_2002,
        "EUR 2012": money.usd_per_eur / money.cpi_2012,
        "GBP 2012": money.usd_per_gbp / money.cpi_2012,
    }
    return indexed[source] / indexed[money.currency]
