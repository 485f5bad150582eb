"""Given prices, held against each other."""

from collections.abc import Mapping

from facts.numbers import show
from knowledge.language.rule import DIAGNOSE, MATCH, TEST, Phase, Then, every, rule
from knowledge.language.sources import own_estimate

_WELD = "price.weld_m"
_MOST_RATIO = 3


@rule(
    every("price.*", MATCH.prices),
    TEST("prices"),
    stage=DIAGNOSE,
    phase=Phase.SETTLED,
    source=own_estimate("prices that are in one currency"),
)
def doubtful_prices(then: Then, prices: Mapping[str, float]) -> None:
    """Question a steel that costs over three times another, and a metre of weld that costs more
    than a tonne of steel."""
    steels = sorted((price, name) for name, price in prices.items() if name != _WELD)
    if not steels:
        return
    (least, cheapest), (most, dearest) = steels[0], steels[-1]
    if most > _MOST_RATIO * least:
        then.warn(f"{dearest} is {show(most / least, digits=2)} times {cheapest}; are both right?")
    if prices.get(_WELD, 0) > most:
        then.warn(f"{_WELD} = {show(prices[_WELD])} is more than a tonne of steel costs.")
