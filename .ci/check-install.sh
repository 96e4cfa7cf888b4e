#!/bin/sh
# Usage: check-install.sh TARBALL FOLDER
# Installs from a release tarball into a new folder, as a packager would, removes the sources, and
# uses what was installed.
set -eu

mkdir -p "$2/source"
tar -xzf "$1" -C "$2/source" --strip-components=1
cd "$2"
prefix=$PWD/prefix

make -C source deps install DESTDIR="$PWD/staged" PREFIX="$prefix"
test ! -e "$prefix"
mv "staged$prefix" "$prefix"
cp source/doc/examples/example.c .
rm -rf source staged

set -x
export PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
test -s "$prefix/share/man/man1/stokesmg.1"
"$prefix/bin/stokesmg" --version | grep -F "$(pkg-config --modversion stokesmg)"
"$prefix/bin/stokesmg" solve --level 3 --plot model.svg

# shellcheck disable=SC2046 # The flags are split into words on purpose.
cc -std=c11 -Wall -Wextra -pedantic -Werror example.c -o shared \
  $(pkg-config --cflags --libs stokesmg)
readelf -d shared | grep 'NEEDED.*libstokesmg\.so\.[0-9]'
env -u LD_LIBRARY_PATH ./shared

# shellcheck disable=SC2046
cc example.c -o static \
  $(pkg-config --static --cflags --libs stokesmg | sed 's/-lstokesmg/-l:libstokesmg.a/')
if readelf -d static | grep libstokesmg; then exit 1; fi
./static

# Each library exports the functions of the header, and nothing else.
cc -E -P "$prefix/include/stokesmg.h" | tr '\n' ' ' | tr ';' '\n' | grep -v typedef |
  grep -o 'stokesmg_[a-z0-9_]*(' | tr -d '(' | sort -u >declared
nm --dynamic --defined-only --just-symbols "$prefix/lib/libstokesmg.so" | sort | diff declared -
nm --extern-only --defined-only --just-symbols "$prefix/lib/libstokesmg.a" | sort | diff declared -
