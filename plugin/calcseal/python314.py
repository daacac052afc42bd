"""What Python 3.14 lets an author write: t-strings, and annotations that are worked out only when read."""

import ast
import inspect
import sys
from collections.abc import Callable
from typing import Any

if sys.version_info >= (3, 14):
    from ast import Interpolation, TemplateStr
    from string.templatelib import Template, convert

    from annotationlib import Format

    def signature_of(function: Callable[..., Any]) -> inspect.Signature:
        """An annotation may name what is imported only for type checkers. It is then left as a reference."""
        return inspect.signature(function, annotation_format=Format.FORWARDREF)

    def filled_in(value: Any) -> Any:
        """A t-string as the text that the same f-string gives. Any other value is returned as it is."""
        if not isinstance(value, Template):
            return value
        return "".join(
            part
            if isinstance(part, str)
            else format(convert(filled_in(part.value), part.conversion), part.format_spec)
            for part in value
        )

else:
    TemplateStr, Interpolation = ast.JoinedStr, ast.FormattedValue

    def signature_of(function: Callable[..., Any]) -> inspect.Signature:
        return inspect.signature(function)

    def filled_in(value: Any) -> Any:
        return value


__all__ = ["Interpolation", "TemplateStr", "filled_in", "signature_of"]
