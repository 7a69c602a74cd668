"""The tables of MIL-STD-105E, by their structure and its exceptions. Model-compiled from public transcriptions."""

from bisect import bisect

LETTERS = "ABCDEFGHJKLMNPQRS"  # no lot has the letter S; only an arrow leads there
SIZES = (2, 3, 5, 8, 13, 20, 32, 50, 80, 125, 200, 315, 500, 800, 1250, 2000, 3150)
AQLS = (
    *("0.010", "0.015", "0.025", "0.040", "0.065", "0.10", "0.15", "0.25", "0.40", "0.65", "1.0", "1.5", "2.5"),
    *("4.0", "6.5", "10", "15", "25", "40", "65", "100", "150", "250", "400", "650", "1000"),
)
LEVELS = ("S-1", "S-2", "S-3", "S-4", "I", "II", "III")
SEVERITIES = ("normal", "tightened", "reduced")
SAMPLINGS = ("single", "double", "multiple")
UP, DOWN = "^", "v"

# Table I: the least lot of each range, and its letter at each of the LEVELS.
CODE_LETTERS = {
    2: "AAAAAAB",
    9: "AAAAABC",
    16: "AABBBCD",
    26: "ABBCCDE",
    51: "BBCCCEF",
    91: "BBCDDFG",
    151: "BCDEEGH",
    281: "BCDEFHJ",
    501: "CCEFGJK",
    1_201: "CDEGHKL",
    3_201: "CDFGJLM",
    10_001: "CDFHKMN",
    35_001: "DEGJLNP",
    150_001: "DEGJMPQ",
    500_001: "DEHKNQR",
}

# Tables II-A to II-C, as Ac/Re. A step down or to the right raises n x AQL alike, so each diagonal repeats one entry.
# Diagonal 0 runs through A at 6.5. All before it point down, and all past the last point up.
_DIAGONALS = {
    #               0   1   2   3   4   5   6   7     8     9    10    11    12
    "normal": "   0/1   ^   v 1/2 2/3 3/4 5/6 7/8 10/11 14/15 21/22 30/31 44/45",
    "tightened": "  v 0/1   v   v 1/2 2/3 3/4 5/6   8/9 12/13 18/19 27/28 41/42",
    "reduced": "  0/1   ^   v 0/2 1/3 1/4 2/5 3/6   5/8  7/10 10/13 14/17 21/24",
}
_LAST_LONG_ROW, _LAST_LONG_DIAGONAL = "E", 10  # below this row, the plans end at this diagonal

_EXCEPTIONS = {
    **{(severity, "A", "10"): DOWN for severity in SEVERITIES},
    **{(severity, "R", "0.015"): UP for severity in SEVERITIES},
    ("tightened", "S", "0.025"): "1/2",
    ("reduced", "B", "25"): "1/3",
    ("reduced", "B", "40"): "2/4",
    ("reduced", "B", "65"): "3/5",
}

# Tables III and IV: the cumulative Ac/Re of each stage, by the Ac/Re of the single plan. # allows no acceptance.
_STAGES = {
    #          double       | multiple
    "1/2": "    0/2    1/2  |  #/2    #/2    0/2    0/3    1/3    1/3    2/3",
    "2/3": "    0/3    3/4  |  #/2    0/3    0/3    1/4    2/4    3/5    4/5",
    "3/4": "    1/4    4/5  |  #/3    0/3    1/4    2/5    3/6    4/6    6/7",
    "5/6": "    2/5    6/7  |  #/4    1/5    2/6    3/7    5/8    7/9    9/10",
    "7/8": "    3/7    8/9  |  0/4    1/6    3/8    5/10   7/11  10/12  13/14",
    "8/9": "    3/7   11/12 |  0/4    2/7    4/9    6/11   9/12  12/14  14/15",
    "10/11": "  5/9   12/13 |  0/5    3/8    6/10   8/13  11/15  14/17  18/19",
    "12/13": "  6/10  15/16 |  0/6    3/9    7/12  10/15  14/17  18/20  21/22",
    "14/15": "  7/11  18/19 |  1/7    4/10   8/13  12/17  17/20  21/23  25/26",
    "18/19": "  9/14  23/24 |  1/8    6/12  11/17  16/22  22/25  27/29  32/33",
    "21/22": " 11/16  26/27 |  2/9    7/14  13/19  19/25  25/29  31/33  37/38",
    "27/28": " 15/20  34/35 |  3/10  10/17  17/24  24/31  32/37  40/43  48/49",
    "30/31": " 17/22  37/38 |  4/12  11/19  19/27  27/34  36/40  45/47  53/54",
    "41/42": " 23/29  52/53 |  6/15  16/25  26/36  37/46  49/55  61/64  72/73",
    "44/45": " 25/31  56/57 |  6/16  17/27  29/39  40/49  53/58  65/68  77/78",
    # Reduced inspection. Its 14/17 and 21/24 have samples too small for a multiple plan.
    "0/2": "    0/2    0/2  |  #/2    #/2    0/2    0/3    0/3    0/3    1/3",
    "1/3": "    0/3    0/4  |  #/2    #/3    0/3    0/4    0/4    1/5    1/5",
    "1/4": "    0/4    1/5  |  #/3    #/3    0/4    0/5    1/6    1/6    2/7",
    "2/5": "    0/4    3/6  |  #/3    0/4    0/5    1/6    2/7    3/7    4/8",
    "3/6": "    1/5    4/7  |  #/4    0/5    1/6    2/7    3/8    4/9    6/10",
    "5/8": "    2/7    6/9  |  #/4    1/6    2/8    3/10   5/11   7/12   9/14",
    "7/10": "   3/8    8/12 |  0/5    1/7    3/9    5/12   7/13  10/15  13/17",
    "10/13": "  5/10  12/16 |  0/6    3/9    6/12   8/15  11/17  14/20  18/22",
    "14/17": "  7/12  18/22 |",
    "21/24": " 11/17  26/30 |",
}
_STEPS_SMALLER = {"double": 1, "multiple": 3}  # each stage's size is so many places before the single plan's in SIZES

# The sources do not settle these cells of Table III-A. They are given as the structure above implies.
UNRESOLVED = {("normal", "A", "10"), ("normal", "A", "15")}

_LEAST_LOTS = sorted(CODE_LETTERS)


def code_letter(lot_size: int, level: str) -> str:
    """Table I."""
    return CODE_LETTERS[_LEAST_LOTS[bisect(_LEAST_LOTS, lot_size) - 1]][LEVELS.index(level)]


def sample_size(severity: str, letter: str) -> int:
    row = LETTERS.index(letter)
    return SIZES[max(row - 2, 0) if severity == "reduced" else row]


def printed(severity: str, letter: str, aql: str) -> str:
    """A cell of Table II: Ac/Re, or an arrow."""
    if exception := _EXCEPTIONS.get((severity, letter, aql)):
        return exception
    if severity == "reduced" and (letter == "A" or (letter == "B" and AQLS.index(aql) >= AQLS.index("100"))):
        return printed("normal", "A", aql)
    return on_diagonal(severity, letter, aql)


def on_diagonal(severity: str, letter: str, aql: str) -> str:
    entries = _DIAGONALS[severity].split()
    if letter > _LAST_LONG_ROW:
        entries = entries[: _LAST_LONG_DIAGONAL + 1]
    diagonal = LETTERS.index(letter) + AQLS.index(aql) - AQLS.index("6.5")
    return DOWN if diagonal < 0 else entries[diagonal] if diagonal < len(entries) else UP


def followed(severity: str, letter: str, aql: str) -> str:
    """The letter of the first plan in the direction of the cell's arrow; its own, if it holds a plan."""
    row = LETTERS.index(letter)
    onward = LETTERS[row::-1] if printed(severity, letter, aql) == UP else LETTERS[row:]
    return next(each for each in onward if printed(severity, each, aql) not in (UP, DOWN))


def stages(size: int, single: str, sampling: str) -> tuple[str, int, list[str]]:
    """The kind of plan, the size of each stage and each Ac/Re that match a single plan of this size and Ac/Re.

    Where the standard has no such plan, the one with fewer stages stands in.
    """
    if sampling == "single":
        return sampling, size, [single]
    place = SIZES.index(size) - _STEPS_SMALLER[sampling]
    if single == "0/1" or place < 0:
        return stages(size, single, SAMPLINGS[SAMPLINGS.index(sampling) - 1])
    double, multiple = _STAGES[single].split("|")
    return sampling, SIZES[place], (double if sampling == "double" else multiple).split()
