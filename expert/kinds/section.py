"""A section that the user gives, as it is shown and written."""

from collections.abc import Mapping, Sequence

from expert.kinds.common.midship import MidshipView
from expert.report.summary import PARTICULARS
from expert.report.verdict import search_outcome
from facts.schemas.section import FILE
from facts.vocabulary import Scalar

_PROPERTIES = {
    "inertia_horizontal_m4": "horizontal I",
    "modulus_deck_m3": "Z deck",
    "modulus_coaming_m3": "Z coaming",
    "modulus_bottom_m3": "Z bottom",
    "shear_centre_m": "shear centre",
    "torsion_constant_m4": "torsion constant",
    "warping_constant_m6": "warping constant",
    "ultimate_hogging_knm": "ultimate hogging",
    "ultimate_sagging_knm": "sagging",
    "frequency_2_node_cpm": "two-node frequency",
}


class SectionView(MidshipView):
    opens = dict.fromkeys((".csv", ".tsv", ".xlsx", ".xlsm", ".dxf"), FILE)

    @classmethod
    def sweep_columns(cls, found: Sequence[str]) -> Sequence[str]:
        return ("area_m2", "inertia_m4", "modulus_deck_m3")

    def heading(self, subject: str) -> str:
        return subject

    @property
    def with_search(self) -> Mapping[str, Scalar]:
        if not self.run.checks or self.run.value("optimiser") is not None:
            return {}
        is_forbidden = (self.run.case.starts | self.run.case.pinned).get("revise") is False
        return {"optimiser": "full", **({"revise": True} if is_forbidden else {})}

    @property
    def search_outcome(self) -> str:
        return search_outcome(self.run, "optimiser", "optimum")

    @property
    def unchecked_outcome(self) -> str:
        return "properties alone"

    @property
    def particular_labels(self) -> Mapping[str, str]:
        labels = PARTICULARS | _PROPERTIES
        del labels["steel"]
        if abs(float(self.values.get("shear_centre_y_m", 0))) > 1e-6:
            labels |= {"centroid_y_m": "centroid at y", "shear_centre_y_m": "shear centre at y"}
        return labels


VIEW = SectionView
