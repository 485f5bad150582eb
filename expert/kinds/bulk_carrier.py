"""A bulk carrier, as she is shown and written."""

from collections.abc import Sequence

from expert.kinds.common.designed_ship import DesignedShipView


class BulkCarrierView(DesignedShipView):
    optimiser_outcomes = ("optimum", "deck_search")

    @classmethod
    def sweep_columns(cls, found: Sequence[str]) -> Sequence[str]:
        return ("area_m2", "lightweight_t", "power_kw")


VIEW = BulkCarrierView
