"""The text of a Python file: its comments, its prose and the code of an expression."""

from __future__ import annotations

import ast
import codecs
import inspect
import io
import re
import tokenize
import warnings
from collections import Counter
from contextlib import suppress
from importlib.util import decode_source
from pathlib import Path

from calcseal.authorship import is_authored_code
from calcseal.capture.model.tags import split_comments
from calcseal.libraries import is_in_library

Span = tuple[int, int, int, int]
"""First line, first column, last line and last column, as `ast` counts them."""

ANSWER = re.compile(r"#\s*answer\s+([\w-]+)\s*:(.*?)(?=#\s*answer\s|$)", re.IGNORECASE)
"""To an open point, in a comment: the point's kind, and the reason."""
_TOOL_DIRECTIVE = re.compile(r"#\s*(?:noqa\b|(?:type|fmt|pragma|pylint|pyright|ruff):).*")
_MATH = re.compile(r"\$+[^$]+\$")
_ESCAPED_COMMAND = re.compile(r"(?<!\\)\\[abfnrtv][A-Za-z]+")


def span_of(node: ast.expr | ast.stmt | ast.pattern | ast.arg) -> Span:
    return node.lineno, node.col_offset, node.end_lineno or node.lineno, node.end_col_offset or 0


def split_docstring(docstring: str | None, fallback: str) -> tuple[str, str | None]:
    """The first line as a title, and the rest as Markdown."""
    title, _, text = inspect.cleandoc(docstring or "").partition("\n")
    return title.strip() or fallback, text.strip("\n") or None


def summary_of(docstring: str | None) -> str | None:
    """The first paragraph, on one line."""
    return " ".join(inspect.cleandoc(docstring or "").partition("\n\n")[0].split()) or None


def title_from(name: str) -> str:
    words = name.removeprefix("calc_").removeprefix("test_").replace("_", " ").strip()
    return words[:1].upper() + words[1:] or name


class SourceText:
    def __init__(self, path: str, data: bytes) -> None:
        self.path = path
        self.data = data
        self.is_authored = is_authored_code(path)
        self.is_foreign = not (self.is_authored or is_in_library(Path(path)) or path.startswith("<"))
        """Of a package that is no library. Its asserts are its own business, and no checks."""
        self.sites = range(0)
        """Their numbers, once it is rewritten."""
        self.words: set[str] = set()
        """The texts that it compares something with."""
        self._lines: list[str] = []
        self._code: dict[Span, str] = {}

    def parse(self) -> ast.Module:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", ".*invalid escape sequence")  # LaTeX in prose
            # From Python 3.14, `ast.parse` drops the docstrings under -OO.
            tree = compile(self.data, self.path, "exec", ast.PyCF_ONLY_AST, dont_inherit=True, optimize=0)
        assert isinstance(tree, ast.Module)
        self._lines = decode_source(self.data).split("\n")
        return tree

    def segment(self, span: Span) -> str:
        first, start, last, end = span
        lines = [line.encode() for line in self._lines[first - 1 : last]]
        lines[-1] = lines[-1][:end]
        lines[0] = lines[0][start:]
        return b"\n".join(lines).decode()

    def code(self, span: Span) -> str:
        """An expression on one line, without its comments."""
        if span not in self._code:
            text = self.segment(span)
            if "\n" in text:
                with suppress(SyntaxError, RecursionError):
                    text = ast.unparse(ast.parse(f"({text}\n)", mode="eval"))
            self._code[span] = text
        return self._code[span]

    def loops(self, comprehension: Span) -> str:
        """The `for ...` part of a comprehension."""
        tree = ast.parse(self.segment(comprehension), mode="eval").body
        assert isinstance(tree, ast.GeneratorExp | ast.ListComp)
        return "".join(map(ast.unparse, tree.generators)).strip()

    def longest_statement(self) -> int:
        """The line on which it starts."""
        lengths: Counter[int] = Counter()
        start = 0
        with suppress(tokenize.TokenError, SyntaxError):
            for token in tokenize.tokenize(io.BytesIO(self.data).readline):
                if token.type == tokenize.NEWLINE:
                    start = 0
                elif token.type in (tokenize.NAME, tokenize.OP):
                    start = start or token.start[0]
                    lengths[start] += 1
        return max(lengths, key=lengths.__getitem__, default=1)

    def prose(self, node: ast.Constant) -> str:
        r"""The text of a string, with "$\theta$" read as LaTeX although Python read a tab."""
        text = str(node.value)
        for formula in _MATH.findall(self.segment(span_of(node))):
            for command in _ESCAPED_COMMAND.findall(formula):
                text = _restore(text, command)
        return text

    def annotation(self, first: int, last: int) -> tuple[str | None, list[str]]:
        """The description and the references in the trailing comments of these lines."""
        lines = self._lines[first - 1 : last]
        if not any("#" in line for line in lines):
            return None, []
        comments = (_TOOL_DIRECTIVE.sub("", ANSWER.sub("", c)).lstrip("#").strip() for c in _comments(lines))
        return split_comments([comment for comment in comments if comment])


def _restore(text: str, command: str) -> str:
    misread = codecs.decode(command, "unicode_escape")
    return _MATH.sub(lambda formula: formula[0].replace(misread, command), text)


def _comments(lines: list[str]) -> list[str]:
    if len(lines) == 1:
        code, mark, comment = lines[0].partition("#")
        if "'" not in code and '"' not in code:
            return [mark + comment]
    found = []
    text = "\n".join(line.lstrip() for line in lines) + "\n"
    with suppress(tokenize.TokenError, SyntaxError):  # the head of a compound statement may end open
        for token in tokenize.generate_tokens(io.StringIO(text).readline):
            if token.type == tokenize.COMMENT and token.start[1] > 0:
                found.append(token.string)
    return found
