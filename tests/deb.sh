#!/usr/bin/env bash
# Usage: tests/deb.sh FOLDER. Checks the packages there, unpacked in a scratch root; installs nothing.
set -Eeuo pipefail
trap 'echo "tests/deb.sh: failed at line $LINENO" >&2' ERR
source=$PWD
folder=$(realpath "$1")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

lintian --fail-on error "$folder"/*.changes

for package in vizura libvizura0 libvizura-solver0 libvizura-dev; do
    dpkg-deb -x "$folder/$package"_*.deb root
done
field() { dpkg-deb -f "$folder/$1"_*.deb "$2"; }
PATH=$work/root/usr/bin:$PATH

# TeX is recommended, as .ci/install names it, and not required.
for package in vizura libvizura0; do
    for wanted in $(grep -oP '\b(texlive|fonts)-[\w-]+' "$source/.ci/install") poppler-utils qpdf; do
        [[ " $(field $package Recommends)," == *" $wanted,"* ]]
    done
    [[ $(field $package Depends) == *libmpfi* && $(field $package Depends) != *texlive* ]]
done
[[ $(field libvizura-dev Depends) == *libmpfi-dev* ]]

[ "$(vizura --version)" = "vizura $(field vizura Version)" ]
vizura proofs >/dev/null
vizura example arc >'my job.vz'
vizura run 'my job.vz' -o job.pdf
pdftotext job.pdf - | grep 461092.395 >/dev/null
vizura verify job.pdf >/dev/null
[ -s root/usr/share/man/man1/vizura.1.gz ]
for page in "$source"/docs/*.md; do
    cmp "$page" "root/usr/share/doc/vizura/docs/${page##*/}"
done

# shellcheck disable=SC2016 # the backquotes are Markdown's
sed -n '/^```c$/,/^```$/{/```/!p}' root/usr/share/doc/vizura/README.md >readme.c
libdir=$work/root/usr/lib/$(dpkg-architecture -q DEB_HOST_MULTIARCH)
for package in vizura vizura-solver; do
    read -ra flags <<<"$(PKG_CONFIG_PATH=$libdir/pkgconfig PKG_CONFIG_SYSROOT_DIR=$work/root \
        pkg-config --cflags --libs $package)"
    cc -std=c11 -Wall -Werror readme.c "${flags[@]}" -o client
    objdump -p client | grep "NEEDED *lib$package\.so\." >/dev/null
    [ "$(LD_LIBRARY_PATH=$libdir ./client)" = "461092.395 100976.567" ]
done

# Usage: completes LINE EXPECTED. Types the line and a tab into a shell on a terminal.
completes() {
    rm -f typed
    printf '%s\t\001echo >typed \nexit\n' "$1" |
        INPUTRC=/dev/null HISTFILE=/dev/null TERM=dumb timeout 20 \
            script -qec 'bash --rcfile rc -i' /dev/null >/dev/null
    [ "$(<typed)" = "$2" ] || { echo "'$1' completes to '$(<typed)', not '$2'" >&2; false; }
}
cat >rc <<RC
PATH='$PATH'
BASH_COMPLETION_USER_DIR='$work/root/usr/share/bash-completion'
. /usr/share/bash-completion/bash_completion
RC
completes 'vizura ver' 'vizura verify'
completes 'vizura verify --s' 'vizura verify --strict'
completes 'vizura run --s' 'vizura run --s'
completes 'vizura study --th' 'vizura study --threads'
completes 'vizura example cad' 'vizura example cadastre'
completes 'vizura example arc cad' 'vizura example arc cad'
completes 'vizura study --seed 2 conn' 'vizura study --seed 2 connect'
completes 'vizura study --seed my' 'vizura study --seed my'
completes 'vizura run my' 'vizura run my job.vz'
completes 'vizura run my\ j' 'vizura run my job.vz'
completes 'vizura run "my j' 'vizura run my job.vz'
completes 'vizura run a.vz -o a.txt jo' 'vizura run a.vz -o a.txt job.pdf'
completes 'vizura proofs jo' 'vizura proofs jo'
completes 'vizura proofs -o jo' 'vizura proofs -o job.pdf'
echo "tests/deb.sh: the packages and the completion work"
