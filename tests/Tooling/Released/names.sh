#!/usr/bin/env bash
# Prints the names that a build promises, one to a line.
#   names.sh HARNESS...
set -euo pipefail
harness=("$@")

# The first word of each row under a heading.
under() { awk -v heading="$1" 'NF == 0 { inside = 0 } inside && /^  [^ ]/ { print $1 } $0 ~ "^" heading { inside = 1 }'; }

for verb in $("${harness[@]}" --help | under Commands); do
  echo "command $verb"
  "${harness[@]}" "$verb" --help | sed -En 's/^  (-[^<]*[^ <])( <[^ ]*>)?  .*/\1\2/p' | sed 's/  .*//' |
    while read -r line; do
      for flag in $(tr -d , <<<"${line%% <*}"); do echo "flag $verb $flag"; done
      case $line in *'|'*) for choice in $(tr '|>' '  ' <<<"${line##*<}"); do echo "choice $verb ${line%% *} $choice"; done ;; esac
    done
done

list=$("${harness[@]}" list)
under Studies <<<"$list" | sed 's/^/study /'
under Problems <<<"$list" | sed 's/^/problem /'
for solver in $(under Solvers <<<"$list"); do
  echo "solver $solver"
  about=$("${harness[@]}" list "$solver")
  under Parameters <<<"$about" | sed "s/=.*//; s/^/parameter $solver /"
  under Quantities <<<"$about" | sed "s/^/quantity $solver /"
done

"${harness[@]}" mms --list-presets | sed -En 's/^([a-z0-9-]+)$/preset \1/p'
"${harness[@]}" mms --help | sed -En 's/^  --lang <NAME> +([^.]*)\..*/\1/p' | tr -d , | tr ' ' '\n' | sed 's/^/language /'
