"""Mends a goal in SMT-LIB, one paragraph at a time."""

import re
from functools import lru_cache

# Frama-C 25 states that an array inside a structure keeps its value under any write that spares
# its first item. That is false, and lets the provers show anything. The other axioms suffice.
FALSE_AXIOM = re.compile(r";; Q_Array\w*_(update|eqmem|havoc)_")
DEFINITION = re.compile(r";; (\w+)'def\n")
RECURSION = re.compile(r";; (L_\w+)_def\n")
FORWARD_LEMMA = re.compile(r";; Q_\w+_forward\n")
VARIABLE = re.compile(r"\((\w+) (?:\w+|\([^()]*\))\)")
QUANTIFIED = re.compile(rf"\(assert \(forall (?P<variables>\((?: ?{VARIABLE.pattern})+\))(?P<body>.*)\)\)")
HYPOTHESIS = re.compile(r"\(=> (\((?:P_|is_[a-z0-9]+_chunk)[^()]*\))")
# With names, equal factors make equal products without any nonlinear reasoning.
PRODUCTS = "".join(f"""(declare-fun {times} ({sort} {sort}) {sort})
(assert (forall ((a {sort}) (b {sort})) (! (= ({times} a b) ({times} b a) (* a b)) :pattern (({times} a b)))))
""" for times, sort in (("itimes", "Int"), ("rtimes", "Real")))


def guidance(paragraph: str, names: list[str], body: str, folds: bool) -> str:
    """The attributes that say where a quantified assertion is to be applied, if any."""
    recursion = RECURSION.match(paragraph) if folds else None
    if defined := DEFINITION.match(paragraph) or recursion:
        # Where its name occurs, and not wherever a part of its body does. With the weight, Z3
        # unfolds a recursive definition in the goal, and elsewhere last of all.
        head = f"({' '.join([defined[1], *names])})"
        return f"{' :weight 10' if recursion else ''} :pattern ({head})" if head in body else ""
    if FORWARD_LEMMA.match(paragraph):
        pattern = "".join(HYPOTHESIS.findall(body))
        return f" :pattern ({pattern})" if set(names) <= set(re.findall(r"\w+", pattern)) else ""
    return ""


@lru_cache(maxsize=20000)
def guided(paragraph: str, folds: bool) -> str:
    title, _, rest = paragraph.partition("\n")
    parts = QUANTIFIED.fullmatch(rest)
    attributes = parts and guidance(paragraph, VARIABLE.findall(parts["variables"]), parts["body"], folds)
    if not parts or not attributes:
        return paragraph
    return f"{title}\n(assert (forall {parts['variables']} (! {parts['body']}{attributes})))"


@lru_cache(maxsize=20000)
def compact(paragraph: str) -> str:
    """Most of what Why3 prints is indentation."""
    lines = paragraph.strip().split("\n")
    comments = [line for line in lines if line.startswith(";")]
    return "\n".join([*comments[-1:], " ".join(" ".join(line for line in lines if line not in comments).split())])


def mended(goal: str, style: str, names_products: bool) -> str:
    """The `style` is plain, guided or folded."""
    paragraphs = [each for each in map(compact, goal.split("\n\n")) if not FALSE_AXIOM.match(each)]
    text = "\n".join(each if style == "plain" else guided(each, style == "folded") for each in paragraphs)
    return PRODUCTS + text if names_products else text.replace("(itimes ", "(* ").replace("(rtimes ", "(* ")
