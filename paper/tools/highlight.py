"""Sets C and ACSL as TeX, a `\\codeline` for each line. Formulas in comments become formulas."""

import re

# Longer lines would run into the margin.
COLUMNS = 103
KEPT_LINES = 12
KEYWORDS = """bool break case const continue do double else enum for if inline int restrict return
static struct switch typedef unsigned void while assert assigns check decreases ensures ghost integer
invariant lemma logic loop predicate real requires variant boolean Test""".split()
TOKEN = re.compile(r"(?P<comment>/\*(?!@).*?\*/|//(?!@)[^\n]*)|(?P<word>\\?\w+)|.", re.S)
FORMULA = re.compile(r"\\f\$(.*?)\\f\$", re.S)


def escape(text: str) -> str:
    """Every sign by its number, so that no two form a ligature."""
    return re.sub(r"[^A-Za-z0-9\n]",
                  lambda sign: "\\ " if sign[0] == " " else f"\\char{ord(sign[0])}{{}}", text)


def comment(text: str) -> str:
    parts = FORMULA.split(text.replace("`", ""))
    body = "".join(f"${' '.join(part.split())}$" if k % 2 else escape(part)
                   for k, part in enumerate(parts))
    return "\n".join(f"\\codecomment{{{line}}}" for line in body.split("\n"))


def token(match: re.Match[str]) -> str:
    if match["comment"]:
        return comment(match[0])
    is_keyword = match["word"] and (match[0] in KEYWORDS or match[0][0] == "\\")
    return f"\\codekeyword{{{escape(match[0])}}}" if is_keyword else escape(match[0])


def fold(line: str) -> str:
    """Breaks a long line at a space. Formulas are shorter in print, so their lines stay whole."""
    if len(line) <= COLUMNS or "\\f$" in line:
        return line
    indent = len(line) - len(line.lstrip())
    cut = line.rindex(" ", indent + 8, COLUMNS)
    lead = "// " if line.lstrip().startswith("//") else "    "
    return line[:cut] + "\n" + fold(" " * indent + lead + line[cut + 1:])


def highlight(text: str) -> str:
    """A page may break at a blank line, or far from both ends of a long run of lines."""
    runs = []
    for run in TOKEN.sub(token, "\n".join(map(fold, text.split("\n")))).split("\n\n"):
        lines = run.split("\n")
        runs.append("".join(
            ("\\penalty500" if KEPT_LINES <= k <= len(lines) - KEPT_LINES else "")
            + f"\\codeline{{{line}}}%\n" for k, line in enumerate(lines)))
    return "\\codegap\n".join(runs)
