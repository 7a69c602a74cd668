"""The least single plan for each row of a file, which may have an acceptable level or none."""

from .. import Answer, Asker, Number
from .one_point import OnePoint
from .single import Single


class OneOrTwoPoints(Single):
    c: Number | None = None
    expected: Number | None = None
    detection: Number | None = None
    own_columns = ("c", "expected", "detection")

    def _of_one(self, asker: Asker) -> Answer:
        if self.has_bad and not self.has_good and self.method == "minimum":
            asker.unused("alpha", "in a row that has one point")
            return OnePoint(**{name: getattr(self, name) for name in OnePoint.defaults()}).answer(asker)
        asker.unused("c expected detection", "in a row that has two points")
        return super()._of_one(asker)
