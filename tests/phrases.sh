#!/usr/bin/env bash
# Usage: tests/phrases.sh TEMPLATE. Writes the protocol's phrases to TEMPLATE, and fails if a language
# lacks one, keeps one that is no longer used, or has other placeholders in it; or if reports/earlier
# rewords a phrase that the source does not have.
set -euo pipefail
keywords=(N_ vz_say:2 vz_note:2 vz_blame:2 vz_unsolved:3 vz_step:2 vz_steps:2 vz_formula:2 vz_open_table:2
    vz_at_most:3 vz_at_least:3 vz_check_crossing:2 vz_new_chart:2 add_section:2 fail_on:3)
formats=(vz_say:2:c-format vz_note:2:c-format vz_blame:2:c-format vz_unsolved:3:c-format)
xgettext --from-code=UTF-8 --no-wrap --no-location -k "${keywords[@]/#/--keyword=}" \
    "${formats[@]/#/--flag=}" -o - src/*/*.c src/*/*/*.c 2>/dev/null |
    msggrep --no-wrap -v -K -e '^%s$' -o "$1"
for language in cs pl hr sl; do
    catalogue=reports/lang/$language.po
    msgfmt --check-format -o /dev/null "$catalogue"
    msgcmp "$catalogue" "$1"
    # The program reads each string from one line.
    diff <(grep '^msgid' "$catalogue" | sort) <(grep '^msgid' "$1" | sort)
done
python3 - "$1" reports/earlier/*.json <<'END'
import json, sys
known = {json.loads(line[6:]) for line in open(sys.argv[1], encoding="utf-8") if line.startswith("msgid ")}
sys.exit("\n".join(f"{path}: no phrase of the source: {key}" for path in sys.argv[2:]
                   for key in json.load(open(path, encoding="utf-8"))["phrases"] if key not in known) or 0)
END
echo "tests/phrases.sh: four languages have all $(($(grep -c '^msgid' "$1") - 1)) phrases"
