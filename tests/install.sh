#!/usr/bin/env bash
# Usage: tests/install.sh TARBALL. Installs from it, removes the source, and uses what is left.
set -euo pipefail
trap 'echo "tests/install.sh: failed at line $LINENO" >&2' ERR
source=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
tar -xzf "$1" -C "$work"
cd "$work"
build() { make -s -C vizura-*/ BUILD=build CFLAGS=-O0 "$@"; }

# What git holds, the tarball holds: so a clone installs as the tarball does.
if [ -d "$source/.git" ] && command -v git >/dev/null; then
    git -C "$source" ls-files | while read -r file; do
        [ ! -e "$source/$file" ] || cmp "$source/$file" vizura-*/"$file"
    done
fi

build install DESTDIR="$work/st age" PREFIX=/usr
grep -qx 'libdir=/usr/lib' "st age/usr/lib/pkgconfig/vizura.pc"
[ -s "st age/usr/share/bash-completion/completions/vizura" ]
build uninstall DESTDIR="$work/st age" PREFIX=/usr
[ -z "$(find "st age" ! -type d)" ]

build install PREFIX="$work/usr"
# shellcheck disable=SC2016 # the backquotes are Markdown's
sed -n '/^```c$/,/^```$/{/```/!p}' vizura-*/README.md >readme.c
# shellcheck disable=SC2016
sed -n '/^```python$/,/^```$/{/```/!p}' vizura-*/docs/library.md >client.py

# One changed byte of a specification, and the build no longer calls itself proved.
for spec in vizura-*/specs/arc.acsl; do echo >>"$spec"; done
build build/vizura
changed=(vizura-*/build/vizura)
"${changed[0]}" example arc | "${changed[0]}" run - | grep 'This build is not proved' >/dev/null
{ "${changed[0]}" proofs || echo "exit $?"; } | grep -c '^NOT PROVED\|^exit 1$' | grep -qx 2
rm -rf vizura-*/

usr/bin/vizura example arc >job.vz
usr/bin/vizura run job.vz -o job.pdf
pdftotext job.pdf - | grep 461092.395 >/dev/null
[ -z "$(man --warnings -l usr/share/man/man1/vizura.1 2>&1 >/dev/null)" ]

export PKG_CONFIG_PATH=$work/usr/lib/pkgconfig LD_LIBRARY_PATH=$work/usr/lib
cat >whole.c <<'C'
#include <vizura/vizura.h>
int main(void) { return vz_protocol_outcome(vz_run_file("job.vz")) != VZ_PASSED; }
C
try() {
    local program=$1 package=$2 flags
    read -ra flags <<<"$(pkg-config --cflags --libs "$package" "${@:3}")"
    cc -std=c11 -Wall -Wextra -Wpedantic -Werror "$program" "${flags[@]}" -o program
    ./program
}
[ "$(try readme.c vizura-solver)" = "461092.395 100976.567" ]
try whole.c vizura
[ "$(python3 client.py)" = "461092.395 100976.567" ]
# The shared library exports what the headers declare, and nothing else.
diff <(nm -D --defined-only usr/lib/libvizura.so | awk '{print $3}' | sort) \
    <(grep -hozP '(?m)^VZ_API [^(]*\b\Kvz_\w+(?=\()' usr/include/vizura/*.h | tr '\0' '\n' | sort)
[ "$(objdump -p usr/lib/libvizura-solver.so | grep NEEDED | grep -cv 'lib[mc]\.so')" = 0 ]

rm usr/lib/*.so*
[ "$(try readme.c vizura-solver --static)" = "461092.395 100976.567" ]
try whole.c vizura --static
echo "tests/install.sh: the installed command, manual and libraries work"
