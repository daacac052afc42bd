"""A table of the user's own rolled I-sections."""

import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any, get_args

from calcseal import InputError, data_file
from calcseal.library.guards import one_of
from calcseal.library.shapes.catalogue import checked_name, lightest_first
from calcseal.library.shapes.names import Designation, read_name, suggestion
from calcseal.library.shapes.properties import Tradition
from calcseal.library.shapes.section import Section
from calcseal.toolkit import digest_of


class Table:
    """Iterating gives its sections lightest first, as `size` wants them."""

    def __init__(self, name: str, sections: dict[Designation, Section]) -> None:
        self.name = name
        self._sections = sections

    def __iter__(self) -> Iterator[Section]:
        return iter(lightest_first(self._sections.values()))

    def __len__(self) -> int:
        return len(self._sections)

    def lookup(self, name: str) -> Section:
        key = checked_name(name)
        if key not in self._sections:
            near = suggestion(name, {key: section.name for key, section in self._sections.items()})
            raise InputError(f'"{name}" is not in {self.name}.{near}')
        return self._sections[key]


def read_table(file: str | os.PathLike[str], tradition: Tradition, **options: Any) -> Table:
    """Rolled I-sections from a CSV, XLSX or TOML file, which is relative to the file that calls this.

    `tradition` is "AISC" or "European". The options are those of `cases`: sheet, decimal_mark and encoding.
    """
    from calcseal.library.shapes.rows import AiscRow, EuropeanRow
    from calcseal.toolkit import read_schedule

    one_of(get_args(Tradition), tradition=tradition)
    path = Path(sys._getframe(1).f_globals.get("__file__", "")).parent / file
    # The name goes into the record, which must not depend on where the project lies.
    name = path.name if Path(file).is_absolute() else Path(file).as_posix()
    rows = read_schedule(path, AiscRow if tradition == "AISC" else EuropeanRow, name=name, **options)
    digest = digest_of(data_file(path.absolute()))
    sections: dict[Designation, Section] = {}
    for row in rows:
        place = row.__calcseal_origin__.source
        section = row.section(f"{place}, SHA-256 {digest}")
        earlier = sections.setdefault(read_name(row.name), section)
        if earlier is not section:
            raise InputError(f'{place}, "name": "{row.name}" reads the same as "{earlier.name}"; rename one.')
    return Table(name, sections)
