"""Every kind of plan, once. A kind that is listed here works in `oc`, in the plots and in the judging."""

import inspect
from collections.abc import Callable, Mapping

from .exact.errors import InputError
from .exact.parse import Number
from .plans.chain import ChainPlan
from .plans.curtailed import CurtailedPlan
from .plans.multistage import MultistagePlan
from .plans.plan import SamplingPlan
from .plans.sequential import SequentialPlan
from .plans.single import SinglePlan
from .plans.skip_lot import SkipLotPlan
from .standards.plan import mil105e_plan
from .variables.plan import VariablesPlan

Kind = Callable[..., SamplingPlan]

KINDS: list[Kind] = [
    SinglePlan,
    MultistagePlan,
    VariablesPlan,
    mil105e_plan,
    CurtailedPlan,
    SequentialPlan,
    ChainPlan,
    SkipLotPlan,
]


def plan_of(parts: Mapping[str, object], model: str | None, lot_size: Number | None) -> SamplingPlan:
    """The plan of the kind whose arguments these parts are. A kind with no `model` has a model of its own."""
    lots = {name: value for name, value in (("model", model), ("lot_size", lot_size)) if value is not None}
    for name in lots.keys() & parts.keys():
        raise InputError(f"{name} is given twice, in the plan and as an option")
    for kind in KINDS:
        arguments = inspect.signature(kind).parameters
        if set(_required(kind)) <= set(parts) <= set(arguments) - {"model"}:
            return kind(**parts, **{name: value for name, value in lots.items() if name in arguments})
    if set(parts) < {"sizes", "accept", "reject"}:
        raise InputError("a plan of several stages needs --sizes, --accept and --reject")
    forms = "; ".join(" ".join(f"{name}=" for name in _required(kind)) for kind in KINDS)
    raise InputError(f"a plan is given by one of: {forms}; not by {', '.join(parts)}")


def _required(kind: Kind) -> list[str]:
    return [name for name, each in inspect.signature(kind).parameters.items() if each.default is each.empty]
