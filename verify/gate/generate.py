"""Mutants made mechanically, in every floating-point statement. Clang finds the expressions."""

import json
import os
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import sources

Node = dict[str, Any]
Span = tuple[int, int]

# The other smoothers are there for comparison, and are proved safe only.
RIVALS = tuple(f"src/smoother/{name}" for name in (
    "lsgs.", "vanka.", "uzawa.", "braess_sarazin.", "parts/jacobi.", "parts/coupling."))
KINDS = ("sign", "parts", "term", "factor")
OPPOSITE = {"+": "-", "-": "+", "+=": "-=", "-=": "+=", "re": "im", "im": "re"}
WRAPPERS = ("ImplicitCastExpr", "ParenExpr", "CStyleCastExpr")
LOADS = ("ArraySubscriptExpr", "MemberExpr", "DeclRefExpr", "CallExpr")


@dataclass(frozen=True)
class Change:
    """`new` takes the place of the bytes in `span` of a file."""

    path: str
    function: str
    kind: str
    span: Span
    new: str

    def applied(self) -> str:
        text = sources.read(self.path).encode()
        return text[: self.span[0]].decode() + self.new + text[self.span[1] :].decode()

    def title(self) -> str:
        """Without a line number or a colon, so that a list can name it."""
        old = sources.read(self.path).encode()[slice(*self.span)].decode()
        return " ".join(f"{self.path} {self.function} {old} => {self.new}".split()).replace(":", "|")


def span_of(node: Node, text: bytes) -> Span:
    """A use of a macro counts by its name and arguments."""
    begin, end = (place.get("expansionLoc", place) for place in map(node["range"].get, ("begin", "end")))
    stop = end["offset"] + end["tokLen"]
    if "expansionLoc" in node["range"]["end"] and text.startswith(b"(", stop):
        stop = sources.closing(text.decode("latin-1"), stop)
    return begin["offset"], stop


def is_floating(node: Node) -> bool:
    declared = node.get("type", {})
    name: str = declared.get("desugaredQualType", declared.get("qualType", ""))
    return name.split()[-1:] == ["double"]


def unwrapped(node: Node) -> Node:
    return unwrapped(node["inner"][0]) if node["kind"] in WRAPPERS else node


def replacements(node: Node, text: bytes) -> Iterator[tuple[str, str]]:
    """The kinds and the texts of what may take the place of a floating-point expression."""
    operator = node.get("opcode", "")
    operands = [text[slice(*span_of(each, text))].decode() for each in node.get("inner", []) if "range" in each]
    if node["kind"] == "MemberExpr" and node["name"] in OPPOSITE:
        yield "parts", operands[0] + ("->" if node["isArrow"] else ".") + OPPOSITE[node["name"]]
    elif node["kind"] == "UnaryOperator" and operator == "-":
        yield "sign", f"({operands[0]})"
    elif len(operands) == 2 and operator:
        left, right = operands
        if operator in OPPOSITE:
            yield "sign", f"{left} {OPPOSITE[operator]} {right}"
            yield "term", f"{left} = {right}" if "=" in operator else left
        if operator in ("+", "-"):
            yield "term", f"({operator}({right}))"
        if operator in ("*", "/"):
            yield "factor", f"(double)({left})"
        if operator == "*":
            yield "factor", f"(double)({right})"
        if operator in ("*=", "/="):
            yield "factor", f"{left} {operator} 1"
        if operator == "=" and unwrapped(node["inner"][1])["kind"] in LOADS:
            yield "sign", f"{left} = -{right}"


def descendants(node: Node) -> Iterator[Node]:
    yield node
    for each in node.get("inner", []):
        yield from descendants(each)


def is_written_out(node: Node, text: bytes) -> bool:
    """Whether an expression and its operands stand in the text, and not within a macro."""
    spans = [span_of(each, text) for each in node.get("inner", []) if "range" in each]
    whole = span_of(node, text)
    return bool(spans) and whole not in spans and all(
        text.count(b"(", *span) == text.count(b")", *span) for span in (whole, *spans))


def changes_in(path: str) -> list[Change]:
    text = sources.read(path).encode()
    names = {each.name for each in sources.functions(path)}
    if not names:
        return []
    words = ["clang", "-xc", "-std=c11", "-w", "-fsyntax-only", "-Xclang", "-ast-dump=json", "-D__FRAMAC__",
             *(f"-I{name}" for name in (*sources.INCLUDE_PATH, "/usr/include/suitesparse")), path]
    # Behind ccache, Clang would show the tree of another text.
    dump = subprocess.run(words, capture_output=True, check=False, env={**os.environ, "CCACHE_DISABLE": "1"})
    tree = json.loads(dump.stdout)
    return [Change(path, function["name"], kind, span_of(node, text), new)
            for function in tree["inner"] if function.get("name") in names
            for node in descendants(function)
            if is_floating(node) and node["kind"].endswith(("Operator", "MemberExpr"))
            and is_written_out(node, text)
            for kind, new in replacements(node, text)]


def of_module(module: str) -> list[Change]:
    return [change for path in sources.files(module)
            if path.startswith("src/") and not path.startswith(RIVALS) for change in changes_in(path)]
