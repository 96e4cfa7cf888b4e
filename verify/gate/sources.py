"""The files of the core, the functions and lemmas in them, and the text that Frama-C is given."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

MODULES = ("base", "linalg", "mesh", "space", "kkt", "norm", "smoother", "coarsen", "cycle",
           "control")
INCLUDE_PATH = ("src", ".", "verify/include")

NOT_CODE = re.compile(
    r"""/\*.*?\*/|//[^\n]*|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])+'|^[ ]*\#(?:\\\n|[^\n])*""",
    re.S | re.M,
)
ANNOTATION = re.compile(r"/\*@.*?\*/|//@[^\n]*", re.S)
GHOST_CODE = re.compile(r"^/\*@\s*ghost\b(.*?)\*/", re.S | re.M)
MACRO = re.compile(r"^ *# *define +(\w+)((?:\\\n|.)*)", re.M)
REQUEST = re.compile(r"\bPOOL_NEW\(([^,]+), (\w+),")
OPERAND = re.compile(r"\s*(?:[-+*!]\s*)*(?:\((?:double|Real|int|Index|Size|size_t|u?int\d+_t)\)\s*)*")


class Refusal(Exception):
    """The gate cannot go on."""


@dataclass(frozen=True)
class Function:
    """A definition, with its place in the text of its file."""

    path: str
    name: str
    start: int
    end: int
    lines: int
    allocates: bool
    shared: bool


def blank(pattern: re.Pattern[str], text: str) -> str:
    """Replaces the matches by spaces, so that all else keeps its place."""
    return pattern.sub(lambda match: re.sub(r"[^\n]", " ", match[0]), text)


def closing(code: str, at: int) -> int:
    """The position after the bracket that closes the one at `at`."""
    depth = 0
    for bracket in re.compile(r"[][(){}]").finditer(code, at):
        depth += 1 if bracket[0] in "([{" else -1
        if depth == 0:
            return bracket.end()
    raise Refusal("unbalanced brackets near: " + code[at : at + 60])


@cache
def read(path: str) -> str:
    return Path(path).read_text(encoding="utf-8")


def definitions(path: str, text: str) -> list[Function]:
    """A brace at the top level that follows a list of parameters opens a function."""
    code = blank(NOT_CODE, text)
    found = []
    start = 0
    while (brace := code.find("{", start)) >= 0:
        end = closing(code, brace)
        start = max(start, code.rfind(";", 0, brace) + 1)
        head = re.sub(r"__attribute__\s*\(\(.*?\)\)+", "", code[start:brace])
        name = re.search(r"(\w+)\s*\(.*\)\s*$", head, re.S)
        if name and "=" not in head:
            whole = code[start:end]
            lines = sum(1 for line in whole.splitlines() if line.strip())
            allocates = bool(re.search(r"\b(Pool|PoolBlock|Slab)\b", whole))
            shared = not path.endswith(".c") or not re.search(r"\b(static|ROW_KERNEL)\b", head)
            found.append(Function(path, name[1], brace, end, lines, allocates, shared))
        start = end
    return found


@cache
def functions(path: str) -> list[Function]:
    return definitions(path, read(path))


def annotations(path: str) -> str:
    """The ACSL of a file, without its own comments."""
    return "\n".join(re.sub(r"//(?!@)[^\n]*", "", text) for text in ANNOTATION.findall(read(path)))


def ghost_functions(path: str) -> list[str]:
    """Proofs by induction are written as ghost functions."""
    inner = re.compile(r"/@.*?@/", re.S)
    blocks = GHOST_CODE.findall(read(path))
    return [each.name for text in blocks for each in definitions(path, blank(inner, text))]


def lemmas(path: str) -> list[str]:
    return re.findall(r"\blemma\s+(\w+)", annotations(path))


@cache
def includes(path: str) -> list[str]:
    """The project's files that a file includes directly."""
    found = []
    for name in re.findall(r'^ *# *include *["<](.*)[">]', read(path), re.M):
        places = [Path(folder, name) for folder in (*INCLUDE_PATH, str(Path(path).parent))]
        found += [str(place) for place in places if place.is_file()][:1]
    return found


def closure(path: str, suffix: str = "") -> list[str]:
    """A file, and what it reaches by including files whose names end in `suffix`."""
    found = [path]
    for each in found:
        found += [name for name in includes(each) if name.endswith(suffix) and name not in found]
    return found


def names_in(path: str, text: str, selected: tuple[str, ...]) -> set[str]:
    """The names that the selected functions of a file use, with macros followed."""
    bodies = [text[each.start : each.end] for each in definitions(path, text) if each.name in selected]
    bodies += [block for each in closure(path, ".acsl") for block in GHOST_CODE.findall(read(each))]
    macros = [match for each in closure(path) for match in MACRO.findall(read(each))]
    names: set[str] = set()
    while more := set(re.findall(r"\w+", " ".join(bodies))) - names:
        names |= more
        bodies = [body for name, body in macros if name in more]
    return names


def files(module: str) -> list[str]:
    """A module's sources, and the theorems about it that are programs of their own."""
    patterns = (f"src/{module}/**/*.[ch]", f"verify/{module}/*.c")
    return sorted(str(path) for pattern in patterns for path in Path().glob(pattern))


def divisor_end(code: str, at: int) -> int:
    """The end of the operand that begins at `at`."""
    prefix = OPERAND.match(code, at)
    at = prefix.end() if prefix else at
    while part := re.compile(r"\d[\w.]*(?:(?<=[eE])[-+]\d+)?|\w+|\.|->|[([]").match(code, at):
        at = closing(code, at) if part[0] in "([" else part.end()
    return at


def with_divisors_checked(path: str, text: str) -> str:
    """Makes a goal of each divisor but the constants, of which the compiler would warn."""
    code = blank(NOT_CODE, text)
    insertions = []
    for function in definitions(path, text):
        for slash in re.compile(r"/=?").finditer(code, function.start, function.end):
            at = slash.end()
            end = code.index(";", at) if slash[0] == "/=" else divisor_end(code, at)
            divisor = " ".join(code[at:end].split())
            if not re.fullmatch(r"[\d.][-+\w.]*|[A-Z_]+|sizeof\b.*", divisor):
                insertions += [(at, f"(nonzero_divisor({divisor}),"), (end, ")")]
    for at, addition in sorted(insertions, reverse=True):
        text = text[:at] + addition + text[at:]
    return text


def with_typed_requests(path: str, text: str) -> str:
    """Reads POOL_NEW as a function for each type, declared in the blank line before its first user."""
    template = " ".join(read("verify/include/pool_take.h").partition("*/")[2].split())
    declared: set[str] = set()
    pieces, at = [], 0
    for function in definitions(path, text):
        body = text[function.start : function.end]
        if types := sorted({request[2] for request in REQUEST.finditer(body)} - declared):
            gap = text.rindex("\n\n", 0, function.start) + 1
            pieces += [text[at:gap], *(template.replace("ITEM", name) for name in types)]
            declared |= set(types)
            at = gap
        pieces += [text[at : function.start], REQUEST.sub(r"pool_take_\2(\1,", body)]
        at = function.end
    return "".join([*pieces, text[at:]])


def as_proved(path: str, text: str) -> str:
    """The text that Frama-C is given. Each line keeps its number."""
    return f'#include <divisor.h>\n#line 1 "{path}"\n{with_typed_requests(path, with_divisors_checked(path, text))}'
