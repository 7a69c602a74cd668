"""The tables of MIL-STD-414's standard deviation method. Model-compiled from public transcriptions."""

from bisect import bisect

LETTERS = "BCDEFGHIJKLMNOPQ"
LEVELS = ("I", "II", "III", "IV", "V")
DOWN = "v"

# Table A-2: the least lot of each range, and its letter at each of the LEVELS.
CODE_LETTERS = {
    3: "BBBBC",
    9: "BBBBD",
    16: "BBBCE",
    26: "BBBDF",
    41: "BBCEG",
    66: "BBDFH",
    111: "BCEGI",
    181: "BDFHJ",
    301: "CEGIK",
    501: "DFHJL",
    801: "EGIKL",
    1_301: "FHJLM",
    3_201: "GILMN",
    8_001: "HJMNO",
    22_001: "IKNOP",
    110_001: "IKOPQ",
    550_001: "IKPQQ",
}

# The sample size of each letter. Tightened inspection has those of normal inspection.
#                  B  C  D  E   F   G   H   I   J   K   L   M   N    O    P    Q
_NORMAL_SIZES = "  3  4  5  7  10  15  20  25  30  35  40  50  75  100  150  200"
_REDUCED_SIZES = " 3  3  3  3   4   5   7  10  10  15  20  20  25   30   50   75"

# Table B-1: k for normal inspection, by sample size and AQL.
_K = """
      n   0.04  0.065   0.10   0.15   0.25   0.40   0.65    1.0    1.5    2.5    4.0    6.5     10     15
      3      v      v      v      v      v      v      v      v      v   1.12  0.958  0.765  0.566  0.341
      4      v      v      v      v      v      v      v   1.45   1.34   1.17   1.01  0.814  0.617  0.393
      5      v      v      v      v      v      v   1.65   1.53   1.40   1.24   1.07  0.874  0.675  0.455
      7      v      v      v      v   2.00   1.88   1.75   1.62   1.50   1.33   1.15  0.955  0.755  0.536
     10      v      v      v   2.24   2.11   1.98   1.84   1.72   1.58   1.41   1.23   1.03  0.828  0.611
     15   2.64   2.53   2.42   2.32   2.20   2.06   1.91   1.79   1.65   1.47   1.30   1.09  0.886  0.664
     20   2.69   2.58   2.47   2.36   2.24   2.11   1.96   1.82   1.69   1.51   1.33   1.12  0.917  0.695
     25   2.72   2.61   2.50   2.40   2.26   2.14   1.98   1.85   1.72   1.53   1.35   1.14  0.936  0.712
     30   2.73   2.61   2.51   2.41   2.28   2.15   2.00   1.86   1.73   1.55   1.36   1.15  0.946  0.723
     35   2.77   2.65   2.54   2.45   2.31   2.18   2.03   1.89   1.76   1.57   1.39   1.18  0.969  0.745
     40   2.77   2.66   2.55   2.44   2.31   2.18   2.03   1.89   1.76   1.58   1.39   1.18  0.971  0.746
     50   2.83   2.71   2.60   2.50   2.35   2.22   2.08   1.93   1.80   1.61   1.42   1.21   1.00  0.774
     75   2.90   2.77   2.66   2.55   2.41   2.27   2.12   1.98   1.84   1.65   1.46   1.24   1.03  0.804
    100   2.92   2.80   2.69   2.58   2.43   2.29   2.14   2.00   1.86   1.67   1.48   1.26   1.05  0.819
    150   2.96   2.84   2.73   2.61   2.47   2.33   2.18   2.03   1.89   1.70   1.51   1.29   1.07  0.841
    200   2.97   2.85   2.73   2.62   2.47   2.33   2.18   2.04   1.89   1.70   1.51   1.29   1.07  0.845
"""

# Table B-3: M, in percent.
_M = """
      n   0.04  0.065   0.10   0.15   0.25   0.40   0.65    1.0    1.5    2.5    4.0    6.5     10     15
      3      v      v      v      v      v      v      v      v      v   7.59  18.86  26.94  33.69  40.47
      4      v      v      v      v      v      v      v   1.53   5.50  10.92  16.45  22.86  29.45  36.90
      5      v      v      v      v      v      v   1.33   3.32   5.83   9.80  14.39  20.19  26.56  33.99
      7      v      v      v      v  0.422   1.06   2.14   3.55   5.35   8.40  12.20  17.35  23.29  30.50
     10      v      v      v  0.349  0.716   1.30   2.17   3.26   4.77   7.29  10.54  15.17  20.74  27.57
     15  0.099  0.186  0.312  0.503  0.818   1.31   2.11   3.05   4.31   6.56   9.46  13.71  18.94  25.61
     20  0.135  0.228  0.365  0.544  0.846   1.29   2.05   2.95   4.09   6.17   8.92  12.99  18.03  24.53
     25  0.155  0.250  0.380  0.551  0.877   1.29   2.00   2.86   3.97   5.97   8.63  12.57  17.51  23.97
     30  0.179  0.280  0.413  0.581  0.879   1.29   1.98   2.83   3.91   5.86   8.47  12.36  17.24  23.58
     35  0.170  0.264  0.388  0.535  0.847   1.23   1.87   2.68   3.70   5.57   8.10  11.87  16.65  22.91
     40  0.179  0.275  0.401  0.566  0.873   1.26   1.88   2.71   3.72   5.58   8.09  11.85  16.61  22.86
     50  0.163  0.250  0.363  0.503  0.789   1.17   1.71   2.49   3.45   5.20   7.61  11.23  15.87  22.00
     75  0.147  0.228  0.330  0.467  0.720   1.07   1.60   2.29   3.20   4.87   7.15  10.63  15.13  21.11
    100  0.145  0.220  0.317  0.447  0.689   1.02   1.53   2.20   3.07   4.69   6.91  10.32  14.75  20.66
    150  0.134  0.203  0.293  0.413  0.638  0.949   1.43   2.05   2.89   4.43   6.57   9.88  14.20  20.02
    200  0.135  0.204  0.294  0.414  0.637  0.945   1.42   2.04   2.87   4.40   6.53   9.81  14.12  19.92
"""

# Tightened inspection reads the column of the next lower AQL, and reduced (Tables B-2 and B-4) that of the next higher.
_COLUMNS_ON = {"normal": 0, "tightened": -1, "reduced": 1}


def _by_size(grid: str) -> dict[str, list[str]]:
    return {size: cells for size, *cells in map(str.split, grid.strip().splitlines())}


_KS, _MS = _by_size(_K), _by_size(_M)
AQLS = tuple(_KS["n"])


def aqls_of(severity: str) -> tuple[str, ...]:
    """Tightened inspection lacks the first, and reduced inspection the last."""
    return tuple(aql for column, aql in enumerate(AQLS) if 0 <= column + _COLUMNS_ON[severity] < len(AQLS))


def code_letter(lot_size: int, level: str) -> str:
    least_lots = sorted(CODE_LETTERS)
    return CODE_LETTERS[least_lots[bisect(least_lots, lot_size) - 1]][LEVELS.index(level)]


def sample_size(severity: str, letter: str) -> int:
    return int((_REDUCED_SIZES if severity == "reduced" else _NORMAL_SIZES).split()[LETTERS.index(letter)])


def printed(severity: str, letter: str, aql: str) -> tuple[str, str]:
    """A cell's k and M, or its arrow twice."""
    size, column = str(sample_size(severity, letter)), AQLS.index(aql) + _COLUMNS_ON[severity]
    return _KS[size][column], _MS[size][column]


def followed(severity: str, letter: str, aql: str) -> str:
    """The letter of the first plan at or below the cell."""
    return next(each for each in LETTERS[LETTERS.index(letter) :] if DOWN not in printed(severity, each, aql))
