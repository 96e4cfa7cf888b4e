"""The reference of the Python package, from its signatures and docstrings."""

import ast
import sys
from typing import Iterator

import acsl

PACKAGE = acsl.ROOT / "src/python/stokesmg"
Definition = ast.FunctionDef | ast.ClassDef


def public(body: list[ast.stmt]) -> list[Definition]:
    return [node for node in body
            if isinstance(node, (ast.FunctionDef, ast.ClassDef)) and not node.name.startswith("_")]


def exported() -> Iterator[Definition]:
    """The classes and functions that __init__.py imports and lists in `__all__`."""
    top = ast.parse((PACKAGE / "__init__.py").read_text(encoding="utf-8")).body
    (listed,) = (ast.literal_eval(node.value) for node in top
                 if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "__all__")
    for node in top:
        if isinstance(node, ast.ImportFrom) and node.level == 1 and node.module:
            module = ast.parse((PACKAGE / f"{node.module}.py").read_text(encoding="utf-8"))
            names = [alias.name for alias in node.names if alias.name in listed]
            yield from (found for found in public(module.body) if found.name in names)


def signature(node: Definition) -> str:
    """A class shows its fields."""
    if isinstance(node, ast.FunctionDef):
        return f"{node.name}({ast.unparse(node.args)}) -> {ast.unparse(node.returns or ast.Constant(None))}"
    fields = [ast.unparse(field) for field in node.body if isinstance(field, ast.AnnAssign)]
    return "\n    ".join([f"class {node.name}", *fields])


def entries(nodes: list[Definition], owner: str) -> Iterator[str]:
    for node in nodes:
        about = ast.get_docstring(node) or ""
        if not about:
            print(f"{PACKAGE}: error: {owner}.{node.name} has no description", file=sys.stderr)
        yield (f'<h3>{owner}.{node.name}</h3><pre class="contract">{acsl.inert(signature(node))}</pre>'
               f'<p style="white-space: pre-wrap">{acsl.inert(about)}</p>')
        if isinstance(node, ast.ClassDef):
            yield from entries(public(node.body), f"{owner}.{node.name}")


def reference() -> str:
    text = "".join(entries(list(exported()), "stokesmg"))
    return f"/** @addtogroup python\n@htmlonly[block] {text} @endhtmlonly */\n"
