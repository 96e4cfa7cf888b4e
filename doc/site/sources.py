"""Puts a C file in the group of its module, and each ACSL contract in its function's description.

Every line keeps its number, so that warnings and the links into the source stay right.
"""

import html
import re
import textwrap
from pathlib import Path

CLAUSE = r"requires|ensures|assigns|terminates|decreases|exits|allocates|frees|behaviors?|assumes"
BODY = r"(?:(?!\*/).)*"
# An annotation at the top level, and the description before it if there is one.
ANNOTATION = re.compile(rf"^(?:/\*\*(?P<about>{BODY})\*/\s*)?/\*@(?P<acsl>{BODY})\*/", re.M | re.S)


def contract_html(acsl: str) -> str:
    lines = html.escape(textwrap.dedent("   " + acsl).strip(), quote=False)
    marked = re.sub(rf"\b({CLAUSE})\b", r"<b>\1</b>", lines)
    inert = re.sub(r"[\n\\@/*](?!b>)", lambda sign: f"&#{ord(sign[0])};", marked)
    return f'@htmlonly[block] <pre class="contract">{inert}</pre> @endhtmlonly'


def show_contract(match: re.Match[str]) -> str:
    """Annotations that are not contracts (predicates, lemmas, ghost code) stay in the source view."""
    comment = ""
    if re.match(rf"(\s*//.*\n)*\s*({CLAUSE})\b", match["acsl"]):
        comment = f"/**{match['about'] or ''} @details {contract_html(match['acsl'])} */"
    return comment + "\n" * (match[0].count("\n") - comment.count("\n"))


def convert(path: Path, text: str) -> str:
    text = ANNOTATION.sub(show_contract, text)
    module = "api" if path.parent.name == "src" else path.parent.name
    header = path.with_suffix(".h")
    if "@file" in text:
        return text.replace("@file", f"@file\\ilinebr @ingroup {module}\\ilinebr ", 1)
    if path != header and header.exists():
        # Its module lists the header, which leads here.
        return f"/** @file\\ilinebr Implements {module}/{header.name}. */ {text}"
    return f"/** @file\\ilinebr @ingroup {module} */ {text}"
