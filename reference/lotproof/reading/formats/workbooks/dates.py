"""A workbook's dates and times as ISO text."""

import re
from datetime import datetime, time, timedelta

_DAY = 86_400
_FALSE_LEAP_DAY = 60  # the 1900 system counts a 29 February 1900
_PAST_9999 = 2_957_004
_DURATION = re.compile(r"(-?)P(?:0Y)?(?:0M)?(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def from_serial(days: float, from_1904: bool, is_duration: bool) -> str | None:
    """A count of days, in either date system; or None if no date has it."""
    if not 0 <= days < _PAST_9999 + 1462 * (not from_1904) - 1e-6:
        return None
    if is_duration or days < 1:
        return clock(days * _DAY)
    start = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 31 if days < _FALSE_LEAP_DAY else 30)
    return _written(start + timedelta(milliseconds=round(days * _DAY * 1000)))


def from_iso(text: str) -> str:
    if text.startswith(("P", "-P")):
        return from_iso_duration(text)
    if text[2:3] == ":":
        of_day = time.fromisoformat(text)
        return clock(3600 * of_day.hour + 60 * of_day.minute + of_day.second + of_day.microsecond / 1e6)
    return _written(datetime.fromisoformat(text).replace(tzinfo=None))


def from_iso_duration(text: str) -> str:
    """One that counts years or months has no fixed length, and stays as it is written."""
    if not (found := _DURATION.fullmatch(text)):
        return text
    days, hours, minutes, seconds = (float(part or 0) for part in found.groups()[1:])
    return found[1] + clock(((24 * days + hours) * 60 + minutes) * 60 + seconds)


def clock(seconds: float) -> str:
    """A time of day, or a duration."""
    minutes, rest = divmod(round(seconds * 1000), 60_000)
    return f"{minutes // 60:02}:{minutes % 60:02}:{rest / 1000:06.3f}".removesuffix(".000")


def _written(moment: datetime) -> str:
    milliseconds = round(moment.microsecond / 1000)
    moment = moment.replace(microsecond=0) + timedelta(milliseconds=milliseconds)
    return moment.isoformat(" ", "milliseconds").removesuffix(".000").removesuffix(" 00:00:00")
