#!/usr/bin/python3 -S
"""Mends a goal's SMT-LIB file, then becomes the prover: prover.py [--guided] COMMAND... FILE."""

import os
import re
import sys

# Frama-C 25 states that an array inside a structure keeps its value under any write that spares
# its first item. That is false, and lets the provers show anything. The other axioms suffice.
UNSOUND = re.compile(r";; Q_Array\w*_(update|eqmem|havoc)_")
VARIABLE = r"\((\w+)\s+(?:\w+|\([^()]*\))\)"
DEFINITION = re.compile(
    rf";; (?P<name>\w+)'def\n\(assert\s+\(forall (?P<variables>\((?:\s*{VARIABLE})+\))"
    r"(?P<body>.*)\)\)\s*", re.S)


def guide(paragraph: str) -> str:
    """Has a definition unfolded where its name occurs, and not wherever a part of its body does."""
    found = DEFINITION.fullmatch(paragraph)
    if not found:
        return paragraph
    name, variables, body = found["name"], found["variables"], found["body"]
    words = ["(" + name, *re.findall(VARIABLE, variables)]
    head = " ".join(words) + ")"
    if head not in " ".join(body.split()):
        return paragraph
    return f";; {name}\n(assert (forall {variables} (! {body} :pattern ({head}))))"


def main(words: list[str]) -> None:
    with open(words[-1], encoding="utf-8") as goal:
        paragraphs = [each for each in goal.read().split("\n\n") if not UNSOUND.match(each)]
    if words[0] == "--guided":
        paragraphs, words = list(map(guide, paragraphs)), words[1:]
    with open(words[-1], "w", encoding="utf-8") as goal:
        goal.write("\n\n".join(paragraphs))
    os.execvp(words[0], words)


if __name__ == "__main__":
    main(sys.argv[1:])
