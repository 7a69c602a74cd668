"""The noncentral t, beside Arb's integration."""

from fractions import Fraction

from lotproof.catalogue import CATALOGUE

from tests.oracles import noncentral
from tests.oracles.balls import tightly

from .timing import ms, nudged, show, side_by_side


def noncentral_beside_arb():
    def ours(*arguments):
        CATALOGUE["noncentral_t_sf"].function(*arguments).digits(30)

    def arbs(*arguments):
        tightly(lambda: noncentral.noncentral_t_sf(*arguments), 100)

    rows = []
    for x, df, shift in ((9.2, 9, 5.2), (43.7, 299, 40.3), (14, 49, -9), (200, 2499, -64), (1000, 99_999, 999)):
        times = side_by_side(
            lambda x=x, df=df, shift=shift: (Fraction(str(nudged(x)[0])), df, Fraction(str(shift))),
            ours,
            arbs,
            repeats=3,
        )
        rows.append((str(x), df, str(shift), *map(ms, times)))
    note = "Arb's time includes the search for the integrand's peak."
    show(
        "30 digits of the noncentral t beside Arb's acb.integral",
        ("x", "df", "shift", "lotproof, ms", "Arb, ms"),
        rows,
        note,
    )
