#!/bin/sh
# Usage: check-tutorial.sh FOLDER
# Follows doc/smoothers.md, after `make`: a program with its own smoother, and then a copy of the
# tree with one more file and one more line.
set -eux

mkdir -p "$1/build"
cc -std=c11 -O2 -Wall -Wextra -pedantic -Werror -Isrc doc/examples/own_smoother.c -o "$1/own" \
  -Lbuild -lstokesmg -lm
LD_LIBRARY_PATH=build "$1/own"

# The tutorial shows the file as it is.
awk '/^```/ { inside = !inside; next } inside' doc/smoothers.md |
  diff - doc/examples/tutorial_smoother.c

cp -Rp Makefile .make src tests doc verify "$1"
cp -Rp build/obj "$1/build"
cd "$1"
cp doc/examples/tutorial_smoother.c src/smoother/tutorial.c
sed -i '/^SMOOTHER(normal)/a SMOOTHER(tutorial)' src/smoother/list.h
make build/stokesmg

build/stokesmg smoothers | grep '^tutorial '
build/stokesmg check --smoother tutorial
build/stokesmg analyze --smoother tutorial --level 3 --alpha 1e-9
build/stokesmg compare --levels 2 --alphas 1 >comparison
grep tutorial comparison
build/stokesmg solve --smoother tutorial --quiet
