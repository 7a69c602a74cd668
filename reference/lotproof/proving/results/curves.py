"""Curves that are formulas in the tails of one sample."""

from ...exact.real import Real
from ..effort import Load
from ..facts import Fact
from ..terms import CALL, ONE, Term, Whole, chance, constant, level, whole
from .request import Provable, Request, in_words


def _accepted(request: Request) -> Term:
    return chance("cdf", whole(request.whole("c")), whole(request.whole("n")), level(request.quality))


def _plan(request: Request) -> str:
    return f"the plan n = {request.whole('n')}, c = {request.whole('c')}, for {in_words(request.quality)},"


def _aoq(request: Request) -> list[Fact]:
    lot, n = request.term("lot_size"), request.term("n")
    if request.lot:
        term = _left_in_the_lot(request) / lot
    else:
        term = request.term("p") * _accepted(request) * ((lot - n) / lot)
    return [request.has_digits(term, f"The average outgoing quality of {_plan(request)} in lots of {lot.text},")]


def _left_in_the_lot(request: Request) -> Term:
    """The mean of the defectives that an accepted lot still holds."""
    defectives, n, counts = request.quality.defectives, whole(request.whole("n")), request.whole("c") + 1
    mass = chance("pmf", Whole("k", 0), n, level(request.quality))
    text = f"real_sum (fun k => ({defectives} - INR k) * Q2R ({mass.text}))%R {whole(counts).text}"
    load = Load(mass.load.samples, 2 * counts, counts)
    return Term(text, Real(defectives), CALL, True, load, (counts * max(defectives, counts)).bit_length() + 2)


def _ati(request: Request) -> list[Fact]:
    lot, n = request.term("lot_size"), request.term("n")
    term = n + (ONE - _accepted(request)) * (lot - n)
    return [request.has_digits(term, f"The average total inspection of {_plan(request)} in lots of {lot.text},")]


def _chain_oc(request: Request) -> list[Fact]:
    n, i, of = whole(request.whole("n")), request.whole("i"), level(request.quality)
    none = chance("cdf", whole(0), n, of)
    term = none + (chance("cdf", whole(1), n, of) - none) * none**i
    subject = f"Dodge's b(0) + b(1) b(0)^{i}, for samples of {n.value} from {in_words(request.quality)},"
    return [request.has_digits(term, subject)]


def _skip_lot_oc(request: Request) -> list[Fact]:
    accepted, f, i = _accepted(request), request.term("f"), request.whole("i")
    skipped = (constant(1) - f) * accepted**i
    subject = f"With f = {f.text} and i = {i} over {_plan(request)} the share of lots that SkSP-2"
    return [
        request.has_digits((f * accepted + skipped) / (f + skipped), f"{subject} accepts"),
        request.has_digits(f / (f + skipped), "The share that it inspects", "fraction_inspected"),
    ]


_FORMULA = "the digits of its formula"
PROVABLE = [
    Provable("aoq", _FORMULA, _aoq),
    Provable("ati", _FORMULA, _ati),
    Provable("chain_oc", _FORMULA, _chain_oc),
    Provable("skip_lot_oc", _FORMULA, _skip_lot_oc),
]
