#!/usr/bin/env bash
# Usage: tests/instruments.sh VIZURA FOLDER. Reads the real Leica files that tests/cases/README.md
# names, which are not part of this project, and compares one with its instrument's own coordinates.
set -euo pipefail
vizura=$(realpath "$1")
files=$(realpath "$2")
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
cd "$scratch"
head='point S 500 500 0
station S orientation=0'

for book in RILIEVO leica_gsi16_gurob; do
    printf '%s\nbook "%s"\npolar S\n' "$head" "$files/$book.gsi" >job.vz
    "$vizura" run job.vz | grep 'was read as'
done
printf 'points "%s"\ninverse 201 w1\n' "$files/coords.gsi" >job.vz
"$vizura" run job.vz 2>/dev/null | grep 'was read as'

# Its point numbers repeat, so each reading is named by its line. Lines 494, 495 and those from 624 on
# were measured from set-ups that the file does not record.
awk '/ 21\./ && / 81\./ {$1 = sprintf("%s+L%07d", substr($1, 1, 6), NR)} NR < 624 && NR != 494 && NR != 495' \
    "$files/leica_gsi8_ertola.gsi" >book.gsi
printf '%s\nbook book.gsi\npolar S\npolar STAZLIB3\npolar STAZLIB4\n' "$head" >job.vz
# Readings that a free station took before its own record fail the checks of the set above.
"$vizura" run job.vz -o new.csv 2>/dev/null || [ $? = 1 ]
awk -F '[ ,]' '
    NR == FNR {y[$1] = $2; x[$1] = $3; next}
    $1 ~ /\+L/ {
        name = substr($1, 8)
        for (i = 2; i <= NF; i++) {
            if ($i !~ /^8[12]/) continue
            off = ($i ~ /^81/ ? y[name] : x[name]) * 1000 - substr($i, 7)
            worst = off > worst ? off : -off > worst ? -off : worst
        }
        count++
    }
    END {printf "ertola: %d points within %.0f mm\n", count, worst; exit !(count > 500 && worst < 2.5)}
' new.csv book.gsi
