"""One step from a value of the design: what it would break, and what it would cost."""

from dataclasses import dataclass, field
from typing import Any

from expert.engine.trace import Check
from facts.vocabulary import Scalar


@dataclass(frozen=True)
class Trial:
    """The design with one value changed.

    `failing` are the checks that it newly fails with all else as it is, the worst first. The steel
    that it adds is with all else as it is too, unless the section was `sized_anew`; it is None if
    no design passes. `remark` says what else stands in its way. Of a member that fails, the trial
    is its cure, which may be many steps away.
    """

    way: str
    value: Scalar
    failing: list[Check] = field(default_factory=list)
    added_cm2: float | None = None
    added_t: float | None = None
    sized_anew: bool = False
    remark: str = ""
    is_cure: bool = False

    def to_dict(self) -> dict[str, Any]:
        return vars(self) | {"failing": [str(check) for check in self.failing]}
