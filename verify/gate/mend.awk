# Mends a goal in SMT-LIB, one paragraph at a time.

BEGIN {
  RS = ""
  ORS = "\n\n"
  VARIABLE = "[(][A-Za-z0-9_]+ ([A-Za-z0-9_]+|[(][^()]*[)])[)]"
}

# Frama-C 25 states that an array inside a structure keeps its value under any write that spares
# its first item. That is false, and lets the provers show anything. The other axioms suffice.
/^;; Q_Array[A-Za-z0-9_]*_(update|eqmem|havoc)_/ { next }

style == "guided" && /^;; [A-Za-z0-9_]+'def\n/ && guide(substr($2, 1, length($2) - 4)) { next }

{ print }

# Has a definition unfolded where its name occurs, and not wherever a part of its body does.
function guide(name,    text, variables, head, rest) {
  text = substr($0, index($0, "\n") + 1)
  gsub(/[ \n]+/, " ", text)
  if (!sub(/^[(]assert [(]forall /, "", text) || !sub(/[)][)] ?$/, "", text) ||
      !match(text, "^[(]( ?" VARIABLE ")+[)]"))
    return 0
  variables = substr(text, 1, RLENGTH)
  text = substr(text, RLENGTH + 1)
  head = "(" name
  for (rest = substr(variables, 2); match(rest, VARIABLE); rest = substr(rest, RSTART + RLENGTH))
    head = head " " substr(rest, RSTART + 1, index(substr(rest, RSTART), " ") - 2)
  if (!index(text, head ")"))
    return 0
  print ";; " name "\n(assert (forall " variables " (! " text " :pattern (" head ")))))"
  return 1
}
