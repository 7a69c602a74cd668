"""The three models of a sample's count, as the user names them."""

from fractions import Fraction

from ..exact import parse
from ..exact.errors import InputError
from ..exact.parse import Number

MODELS = ("binomial", "poisson", "hypergeometric")


class _NotNamed(str):
    """The default of `model`. Where a lot size could mean nothing else, it gives way to the hypergeometric."""


BINOMIAL: str = _NotNamed("binomial")


def level(value: Number, name: str, model: str) -> Fraction:
    """A fraction defective; or in the Poisson model, any number of defects a unit."""
    return parse.bounded(value, name, least=0) if model == "poisson" else parse.probability(value, name)


def model_for(model: str, lot_size: Number | None) -> str:
    is_implied = isinstance(model, _NotNamed) and lot_size is not None
    return "hypergeometric" if is_implied else parse.choice(model, "model", MODELS)


def model_and_lot(model: str, lot_size: Number | None) -> tuple[str, int]:
    """The model's name, and the lot size that it needs (0 where it needs none)."""
    model = model_for(model, lot_size)
    if model != "hypergeometric":
        if lot_size is not None:
            raise InputError(f"the {model} model has no lot_size; for a finite lot use the hypergeometric model")
        return model, 0
    if lot_size is None:
        raise InputError("the hypergeometric model needs lot_size")
    return model, parse.count(lot_size, "lot_size", 1)


def model_and_any_lot(model: str, lot_size: Number | None) -> tuple[str, int]:
    """The same, where every model may have a lot size, for the sake of the ATI."""
    model = parse.choice(model, "model", MODELS)
    if lot_size is None:
        return model_and_lot(model, None)
    return model, parse.count(lot_size, "lot_size", 1)


def implied_model(model: str | None, lot_size: Number | None) -> str:
    """A lot size with no model named means the hypergeometric one."""
    return model or ("hypergeometric" if lot_size else "binomial")
