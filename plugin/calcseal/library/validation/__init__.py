"""The validation cases of the library's single modules, such as `columns`. A package has its own."""

from calcseal.library._internal.moved import keep_old_paths
from calcseal.toolkit import Case, all_cases, run_case, run_cases

__all__ = ["Case", "all_cases", "run_case", "run_cases"]

keep_old_paths()
