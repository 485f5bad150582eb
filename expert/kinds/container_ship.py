"""A container ship, as she is shown and written."""

from collections.abc import Sequence

from expert.kinds.common.designed_ship import DesignedShipView


class ContainerShipView(DesignedShipView):
    @classmethod
    def sweep_columns(cls, found: Sequence[str]) -> Sequence[str]:
        return ("area_m2", "inertia_m4")


VIEW = ContainerShipView
