"""`lotproof three-class`."""

from .shared import command, options


@command("three-class")
@options.number("--n", help="The units that are sampled.")
@options.number("--c", help="How many of them may be marginal.")
@options.number("--m", "m", help="A count up to this is good.")
@options.number("--M", "big_m", help="A count above this is bad; one between m and M is marginal.")
@options.repeatable("--counts", metavar="COUNTS", help="Judge a lot by these, such as '<10,40,150,90,1200'.")
@options.repeatable("--log-mean", metavar="MEANS", help="Means of log10 count for the table, such as 1,1.5,2.")
@options.number("--log-sd", default="0.8", help="The standard deviation of log10 count.")
@options.number("--p-marginal", help="In place of lognormal counts: the share of units that are marginal.")
@options.number("--p-bad", help="And the share that are bad.")
@options.plot
@options.digits(4)
@options.formats
def three_class_command() -> None:
    """Judge microbial counts by n, c, m and M, or draw that plan.

    \b
      lotproof three-class --n 5 --c 2 --m 100 --M 1000 --counts 40,150,90,20,300
      lotproof three-class --n 5 --c 2 --m 100 --M 1000 --log-sd 0.8 --plot curve.png
      lotproof three-class --n 5 --c 2 --p-marginal 20% --p-bad 5%

    A lot passes when no count is above M, and at most c are above m.
    """
