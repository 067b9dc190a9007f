#!/bin/sh
# Usage: embed.sh HASH FILE... Prints the C source of what resources.h declares.
set -eu
echo '#include "base/resources.h"'
echo "const char vz_solver_hash[] = \"$1\";"
shift
count=0
for file; do
    echo "static const unsigned char file_${count}[] = {"
    od -An -v -tu1 "$file" | sed 's/[0-9][0-9]*/&,/g'
    echo '0};'
    count=$((count + 1))
done
echo 'const vz_resource vz_resources[] = {'
count=0
for file; do
    echo "{\"${file#reports/}\", file_$count},"
    count=$((count + 1))
done
echo '{0, 0}};'
