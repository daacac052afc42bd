"""The files that a document takes from its project, kept so that it can be drawn again without them."""

from collections.abc import Callable, Mapping
from pathlib import Path

from calcseal.errors import InputError

Taken = bytes | str
"""A file's content, or why it could not be had."""


class ProjectFiles:
    def __init__(self, root: Path) -> None:
        self.root = root
        """The only folder that Markdown and CSS may take files from."""
        self.taken: dict[str, Taken] = {}
        self._folders: dict[str, Path] = {}

    def take(self, key: str, read: Callable[[], bytes]) -> bytes:
        """`key` names the use, and holds no path of this machine. Raises `InputError`, as `read` may."""
        try:
            found = self._find(key, read)
        except InputError as error:
            found = str(error)
        self.taken[key] = found
        if isinstance(found, str):
            raise InputError(found)
        return found

    def _find(self, key: str, read: Callable[[], bytes]) -> Taken:
        return read()

    def folder_of(self, file: str) -> Path:
        # The record's paths start at pytest's rootdir, which may lie above the project.
        if file not in self._folders:
            found = (base / file for base in (self.root, *self.root.parents))
            self._folders[file] = next((path.parent for path in found if path.is_file()), self.root)
        return self._folders[file]


class CarriedFiles(ProjectFiles):
    """Those that a package holds. The disk is never looked at."""

    def __init__(self, carried: Mapping[str, Taken]) -> None:
        super().__init__(Path())
        self._carried = carried

    def _find(self, key: str, read: Callable[[], bytes]) -> Taken:
        return self._carried.get(key, "the file from which this was drawn does not hold it.")

    def folder_of(self, file: str) -> Path:
        return self.root


def files_in(root: Path | ProjectFiles) -> ProjectFiles:
    return root if isinstance(root, ProjectFiles) else ProjectFiles(root)


def image_key(file: str, address: str) -> str:
    """The key of an image in prose. The design basis is the one text whose file has an absolute path."""
    return f"image\n{'' if Path(file).is_absolute() else file}\n{address}"
