"""For each numpy function that takes quantities: which arguments share a unit, and the unit of the result."""

from typing import Literal, NamedTuple

Result = Literal[
    "same", "first", "each", "bare", "sign", "sum", "difference", "variance", "product", "quotient",
    "inverse", "root", "power", "angle", "interp", "gradient", "trapezoid", "histogram",
]  # fmt: skip
"""`same` is the unit of the first group; `first` gives it to the first of several results; `each` gives each
result that of its own argument; `bare` has none. `sign` and `sum` are `bare` and `same` that refuse °C."""


class Rule(NamedTuple):
    result: Result
    groups: tuple[tuple[str, ...], ...]
    """The arguments that are brought to one unit, each by its position and by its name."""


_ONE = "0 a x m v ary arr array val A prototype filt initial"
_TABLE: list[tuple[Result, str, str]] = [
    (
        "same",
        _ONE,
        "amax amin max min nanmax nanmin mean nanmean median nanmedian percentile nanpercentile quantile "
        "nanquantile sort partition copy ravel reshape resize squeeze transpose matrix_transpose swapaxes "
        "moveaxis rollaxis expand_dims broadcast_to flip fliplr flipud roll rot90 tile repeat take "
        "take_along_axis delete diagonal real imag real_if_close sliding_window_view split array_split "
        "hsplit vsplit dsplit",
    ),
    ("same", "0 arrays tup", "concatenate stack hstack vstack dstack column_stack block"),
    ("same", "0 1 arr values", "append"),
    ("same", "0 2 arr values", "insert"),
    ("same", "0 1 2 a a_min a_max min max", "clip"),
    ("same", "0 1 start stop", "linspace"),
    ("same", "0 1 ar1 ar2", "union1d setdiff1d"),
    ("same", "0 2 3 4 x nan posinf neginf", "nan_to_num"),
    ("same", "0 array constant_values end_values", "pad"),
    ("same", "1 a arr", "compress extract"),
    ("same", "1 2", "where"),
    ("same", "1 2 choicelist default", "select"),
    ("same", "1 choices", "choose"),
    ("same", "1 fill_value | 0 a", "full_like"),
    ("first", "0 ar", "unique"),
    ("first", "0 1 ar1 ar2", "intersect1d"),
    ("first", "0 a | 2 weights", "average"),
    ("first", "0 a", "eig eigh"),
    ("sum", _ONE, "sum nansum cumsum nancumsum cumulative_sum trace diag diagflat tril triu trim_zeros"),
    ("sum", _ONE, "norm vector_norm matrix_norm eigvals eigvalsh svdvals fft ifft rfft irfft"),
    ("sum", "0 1 start stop", "geomspace"),
    ("each", "", "meshgrid broadcast_arrays atleast_1d atleast_2d atleast_3d"),
    ("bare", _ONE, "argmax argmin nanargmax nanargmin argsort argpartition shape ndim size"),
    ("bare", _ONE, "ones_like zeros_like empty_like"),
    ("bare", _ONE, "iscomplex isreal iscomplexobj isrealobj isposinf isneginf result_type cond matrix_rank"),
    (
        "bare",
        "0 1 a v x bins element test_elements a1 a2",
        "searchsorted digitize isin array_equal array_equiv",
    ),
    ("bare", "0 1 a b | 3 atol", "isclose allclose"),
    ("bare", "0 x | 1 y", "corrcoef"),
    ("sign", _ONE, "all any nonzero flatnonzero count_nonzero argwhere"),
    ("difference", "0 a mean", "ptp std nanstd"),
    ("difference", "0 3 4 a prepend append", "diff"),
    ("difference", "0 ary", "ediff1d"),
    ("variance", "0 a mean", "var nanvar"),
    (
        "product",
        "0 a x1 | 1 b v x2",
        "dot vdot inner outer cross kron tensordot convolve correlate matmul vecdot matvec vecmat",
    ),
    ("quotient", "1 b | 0 a", "solve lstsq"),
    ("inverse", "0 a", "inv pinv"),
    ("root", "0 a", "cholesky"),
    ("power", "0 a", "det matrix_power prod nanprod"),
    ("angle", "0 z", "angle"),
    ("interp", "1 0 5 xp x period | 2 3 4 fp left right", "interp"),
    ("gradient", "0 f | 1 2 3", "gradient"),
    ("trapezoid", "0 y | 1 2 x dx", "trapezoid trapz"),
    ("histogram", "0 2 a range", "histogram"),
]
RULES = {
    name: Rule(result, tuple(tuple(group.split()) for group in groups.split("|")))
    for result, groups, names in _TABLE
    for name in names.split()
}
