"""Reading and rewriting the tree. A new kind of node needs a case in `children` and in `_with_children`."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from calcseal.report.math import characters, respelled, to_text
from calcseal.report.tree.nodes import (
    Badge,
    Block,
    Code,
    Content,
    Facts,
    Frame,
    Gauge,
    Grid,
    Heading,
    LineBreak,
    Link,
    Math,
    Notice,
    Outcome,
    Part,
    Picture,
    Row,
    Rule,
    Signatures,
    Span,
    Text,
)

Node = Content | Block | Frame
Whole = TypeVar("Whole", bound=Node)


def joined(*parts: Content) -> Content:
    """The parts in turn, without the empty ones, and with neighbouring strings made one."""
    found: list[Content] = []
    for part in parts:
        for member in members(part):
            if isinstance(member, str) and found and isinstance(found[-1], str):
                found[-1] += member
            else:
                found.append(member)
    return tuple(found) if len(found) > 1 else found[0] if found else ""


def members(content: Content) -> Sequence[Content]:
    """The nodes that stand side by side in it. None is a tuple, or empty."""
    if isinstance(content, tuple):
        return [member for part in content for member in members(part)]
    return (content,) if content else ()


def children(node: Node) -> Sequence[Content]:
    match node:
        case tuple():
            return node
        case Row():
            math = [] if node.math is None else [Math(node.math)]
            return [node.description, *math, *node.terms, node.reference, node.verdict]
        case Outcome():
            return [node.word, node.content]
        case Span() | Link() | Part() | Text():
            return [node.content]
        case Heading():
            return [node.title]
        case Grid():
            return [*(column.head for column in node.columns), *(c for row in node.lines for c in row.cells)]
        case Code():
            return [node.text]
        case Notice():
            return [node.title, " ", node.text]
        case Facts():
            return [cell for pair in node.pairs for cell in pair]
        case Signatures():
            return list(node.boxes.values())
        case Frame():
            fields = (text for row in node.fields for field in row for text in (field.label, field.entry))
            return [node.owner, *fields, node.warning, node.program, node.digest]
        case str() | Math() | Gauge() | Badge() | Picture() | LineBreak() | Rule():
            return ()


def descendants(node: Node) -> Iterator[Content]:
    """Everything within it, in the order of reading."""
    waiting = [*reversed(children(node))]
    while waiting:
        yield (child := waiting.pop())
        if not isinstance(child, str):
            waiting += reversed(children(child))


def with_children(node: Whole, change: Callable[[Any], Any]) -> Whole:
    """A copy in which each child has passed through `change`, which must give a string for a string field."""
    return _with_children(node, change)


def _with_children(node: Node, change: Callable[[Any], Any]) -> Any:
    match node:
        case tuple():
            return tuple(map(change, node))
        case Row():
            return replace(
                node,
                description=change(node.description),
                math=None if node.math is None else change(Math(node.math)).equation,
                terms=[*map(change, node.terms)],
                reference=change(node.reference),
                verdict=change(node.verdict),
            )
        case Span() | Link() | Part() | Text():
            return replace(node, content=change(node.content))
        case Heading():
            return replace(node, title=change(node.title))
        case Grid():
            columns = [replace(column, head=change(column.head)) for column in node.columns]
            lines = [replace(line, cells=[*map(change, line.cells)]) for line in node.lines]
            return replace(node, columns=columns, lines=lines)
        case Code():
            return Code(change(node.text))
        case Notice():
            return Notice(change(node.title), change(node.text))
        case Facts():
            return Facts([(change(label), change(entry)) for label, entry in node.pairs])
        case Signatures():
            return Signatures({role: change(box) for role, box in node.boxes.items()})
        case Frame():
            fields = [
                [replace(field, label=change(field.label), entry=change(field.entry)) for field in row]
                for row in node.fields
            ]
            return replace(node, owner=change(node.owner), fields=fields, warning=change(node.warning))
    return node


def rewritten(node: Whole, change: Callable[[Content], Content]) -> Whole:
    """A copy in which everything within it has passed through `change`, from the leaves up."""
    return with_children(node, lambda child: change(rewritten(child, change)))


def with_spelling(node: Whole, spell: Callable[[str], str]) -> Whole:
    """A copy in which all that it prints, in words or in mathematics, has passed through `spell`."""

    def change(content: Content) -> Content:
        if isinstance(content, Math):
            return replace(content, equation=respelled(content.equation, spell))
        return spell(content) if isinstance(content, str) else content

    return rewritten(node, change)


def plain(content: Content) -> str:
    """What it says, without its styles."""
    match content:
        case str():
            return content
        case Math():
            return to_text(content.equation)
        case Badge():
            return content.word
        case LineBreak():
            return "\n"
    return "".join(map(plain, children(content)))


def words_in(node: Node) -> str:
    """All the strings within it, with spaces between them. Mathematics is left out."""
    return " ".join([part if isinstance(part, str) else words_in(part) for part in children(node)])


def letters_in(node: Node) -> str:
    """Every character that it prints, for choosing fonts."""
    return "".join(
        part if isinstance(part, str) else characters(part.equation)
        for part in descendants(node)
        if isinstance(part, str | Math)
    )


def size_of(block: Block) -> int:
    """A table counts its cells, and any other block one."""
    return sum(len(line.cells) for line in block.lines) if isinstance(block, Grid) else 1


def anchors_of(blocks: Iterable[Block]) -> set[str]:
    return {block.anchor for block in blocks if not isinstance(block, Grid) and block.anchor}


def targets_of(blocks: Iterable[Block]) -> set[str]:
    """The anchors that these blocks lead to."""
    found: set[str | None] = set()
    for block in blocks:
        if isinstance(block, Grid):
            found.update(line.target for line in block.lines)
        elif isinstance(block, Row):
            found.add(block.target)
        links = (part for part in descendants(block) if isinstance(part, Link))
        found.update(link.address[1:] for link in links if link.address.startswith("#"))
    return {anchor for anchor in found if anchor}
