"""The mutants: those that Cosmic Ray's operators make of the code in scope, and some that are named."""

import hashlib
import tomllib
from dataclasses import dataclass
from pathlib import Path
from random import Random

from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.plugins import get_operator

HERE = Path(__file__).parent

DECISIONS = [
    *(f"ReplaceComparisonOperator_{pair}" for pair in ("Lt_LtE", "LtE_Lt", "Gt_GtE", "GtE_Gt", "Eq_NotEq", "NotEq_Eq")),
    *("ReplaceAndWithOr", "ReplaceOrWithAnd", "ReplaceUnaryOperator_Delete_Not"),
]
ARITHMETIC = [
    *(f"ReplaceBinaryOperator_{pair}" for pair in ("Add_Sub", "Sub_Add", "Mul_Div", "Div_Mul", "FloorDiv_Mul")),
    *("ReplaceBinaryOperator_LShift_RShift", "ReplaceBinaryOperator_RShift_LShift"),
    *("ReplaceUnaryOperator_Delete_USub", "NumberReplacer"),
]
# This code bounds an error or passes a verdict, and gets both kinds.
COMPUTING = (
    "exact/* distributions/* plans/* design/* standards/* continuous/* variables/* charts/* sylvester/* "
    "conformance/digits conformance/documented conformance/judge conformance/plain conformance/causes/optima "
    "conformance/verdict/tally"
)
DECIDING = (
    "proving/**/* reading/**/* conformance/* conformance/causes/* conformance/verdict/failures golden/tables "
    "golden/worksheet questions/ambiguous_numbers "
    "questions/ask questions/given questions/lots questions/option_kinds "
    "questions/readings/* comparison kinds papers/audit"
)
NOT_MUTATED = {"sylvester/cluster.py", "sylvester/workers.py"}  # their tests run them in other processes


@dataclass(frozen=True)
class Mutant:
    """`name` has its module and its changed line, which edits elsewhere leave alone."""

    name: str
    module: str
    line: int
    code: str
    is_named: bool = False

    @property
    def key(self):
        return hashlib.sha256(f"{self.module}\n{self.code}".encode()).hexdigest()[:16]


def _matching(package, patterns):
    paths = (path for pattern in patterns.split() for path in package.glob(f"{pattern}.py"))
    return {path.relative_to(package).as_posix() for path in paths} - NOT_MUTATED


def in_scope(package):
    return sorted(_matching(package, f"{COMPUTING} {DECIDING}"))


def places(package, modules):
    """Each mutant as its module, its operator and the number of its place. Writing out its code is slower."""
    computing = _matching(package, COMPUTING)
    for module in modules:
        nodes = list(ast_nodes(get_ast((package / module).read_text())))
        for name in DECISIONS + ARITHMETIC * (module in computing):
            operator = get_operator(f"core/{name}")()
            count = sum(len(list(operator.mutation_positions(node))) for node in nodes)
            yield from ((module, name, occurrence) for occurrence in range(count))


def sample(every, size, seed):
    """Each place has its own seeded draw, so an edit of one module leaves the others' sample nearly as it was."""
    return sorted(sorted(every, key=lambda place: Random(f"{seed} {place}").random())[:size])


def generated(package, module, operator, occurrence):
    source = (package / module).read_text()
    code = mutate_code(source, get_operator(f"core/{operator}")(), occurrence)
    line = _changed_line(source, code)
    return Mutant(f"{module}: {code.splitlines()[line - 1].strip()}", module, line, code)


def _changed_line(source, code):
    pairs = zip(source.splitlines(), code.splitlines(), strict=False)
    return next(k for k, (old, new) in enumerate(pairs, 1) if old != new)


def named(package, only):
    """Those that were chosen by reading the code, such as a clause or a remainder that is dropped."""
    for module, changes in tomllib.loads((HERE / "named.toml").read_text()).items():
        source = (package / module).read_text()
        for old, new in changes if not only or module in only else ():
            assert source.count(old) == 1, f"named.toml no longer fits {module}: {old}"
            code = source.replace(old, new)
            yield Mutant(f"{module}: {old!r} -> {new!r}", module, _changed_line(source, code), code, is_named=True)


def excuses():
    """By the mutant's name: its reason, and the inputs on which that is tried."""
    return {each["mutant"]: each for each in tomllib.loads((HERE / "equivalent.toml").read_text()).get("excuse", [])}
