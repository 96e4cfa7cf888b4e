# Mends a goal in SMT-LIB, one paragraph at a time.

BEGIN {
  RS = ""
  ORS = "\n\n"
  VARIABLE = "[(][A-Za-z0-9_]+ ([A-Za-z0-9_]+|[(][^()]*[)])[)]"
}

# Frama-C 25 states that an array inside a structure keeps its value under any write that spares
# its first item. That is false, and lets the provers show anything. The other axioms suffice.
/^;; Q_Array[A-Za-z0-9_]*_(update|eqmem|havoc)_/ { next }

style != "plain" && /^;; [A-Za-z0-9_]+'def\n/ && take_apart() && guide_definition("") { next }

# A recursive definition. With this weight Z3 unfolds it in the goal, and elsewhere last of all.
style == "folded" && /^;; L_[A-Za-z0-9_]+_def\n/ && take_apart() && guide_definition(" :weight 10") { next }

style != "plain" && /^;; Q_[A-Za-z0-9_]+_forward\n/ && take_apart() && guide_lemma() { next }

{ print }

# Sets the variables, their names and the body of a quantified assertion.
function take_apart(    rest) {
  body = substr($0, index($0, "\n") + 1)
  gsub(/[ \n]+/, " ", body)
  if (!sub(/^[(]assert [(]forall /, "", body) || !sub(/[)][)] ?$/, "", body) ||
      !match(body, "^[(]( ?" VARIABLE ")+[)]"))
    return 0
  variables = substr(body, 1, RLENGTH)
  body = substr(body, RLENGTH + 1)
  names = ""
  for (rest = substr(variables, 2); match(rest, VARIABLE); rest = substr(rest, RSTART + RLENGTH))
    names = names " " substr(rest, RSTART + 1, index(substr(rest, RSTART), " ") - 2)
  return 1
}

function restate(name, attributes) {
  print ";; " name "\n(assert (forall " variables " (! " body attributes ")))"
  return 1
}

# Has a definition unfolded where its name occurs, and not wherever a part of its body does.
function guide_definition(weight,    name, head) {
  name = substr($2, 1, length($2) - 4)
  head = "(" name names ")"
  return index(body, head) && restate(name, weight " :pattern (" head ")")
}

# Has a lemma applied wherever the predicates of its hypothesis occur.
function guide_lemma(    rest, pattern, name, count) {
  for (rest = body; match(rest, /[(]=> [(](P_|is_[a-z0-9]+_chunk)[^()]*[)]/); rest = substr(rest, RSTART + RLENGTH))
    pattern = pattern substr(rest, RSTART + 4, RLENGTH - 4)
  for (count = split(names, name); count > 0; count--)
    if (pattern !~ " " name[count] "[ )]")
      return 0
  return restate($2, " :pattern (" pattern ")")
}
