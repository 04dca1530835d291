#!/usr/bin/env bash
# Records what a release has promised, in a folder named after its commit. It takes a few minutes.
#   tests/Tooling/Released/record.sh COMMIT
# Before that, copy the last release's inputs/ into the new folder, and add the keys and flags that have come since.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
target=$here/$1
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

git clone --quiet "$(git -C "$here" rev-parse --show-toplevel)" "$work/source"
git -C "$work/source" checkout --quiet "$1"
dotnet build "$work/source/src/Cli" -p:RunAnalyzers=false --output "$work/bin" >&2
harness() { dotnet "$work/bin/harness.dll" "$@"; }

rm -rf "$target"/{api,results,studies}
mkdir "$target"/{api,results,studies}
cp "$work/source/docs/results.schema.json" "$target"
for api in "$work"/source/tests/Tooling/Contracts/Snapshots/*.verified.txt; do
  cp "$api" "$target/api/$(basename "$api" .verified.txt).txt"
done
"$here/names.sh" dotnet "$work/bin/harness.dll" >"$target/names.txt"

# The examples with their templates, the starters, and the benchmark problems.
cd "$work/source"
for study in examples/*/*.toml; do
  mkdir -p "$target/studies/${study%/*}"
  cp "$study" "$target/studies/$study"
  for template in $(sed -n 's/^templates = //p' "$study" | tr -d '[]",'); do
    cp "${study%/*}/$template" "$target/studies/${study%/*}"
  done
done
mkdir "$target"/studies/{starters,problems}
for language in $(sed -n 's/^choice init --lang //p' "$target/names.txt"); do
  harness init --lang "$language" --out "$work/$language" >/dev/null
  cp "$work/$language/study.toml" "$target/studies/starters/$language.toml"
done
for problem in $(sed -n 's/^problem //p' "$target/names.txt"); do
  harness init "$problem" --out "$work/$problem" >/dev/null
  cp "$work/$problem/study.toml" "$target/studies/problems/$problem.toml"
done

# The release must itself end each command as the list says. No folder of this machine may reach the results.
cp -R "$target/inputs" "$work/source/inputs"
cd "$work/source/inputs"
while read -r code name arguments; do
  case $code in '' | '#'*) continue ;; esac
  ended=0
  # shellcheck disable=SC2086
  (set -f; harness $arguments) </dev/null >"$work/printed" 2>"$work/said" || ended=$?
  [ "$ended" = "$code" ] || { echo "harness $arguments ended with $ended, not $code: $(cat "$work/said")" >&2; exit 1; }
  [ "$name" = - ] || tee "$name.json" <"$work/printed" >"$target/results/$name.json"
done <commands.txt

# The reference studies are large, so the release writes again as much of them as shows every key.
harness run adaptive-imex-dg parabolic-ldg --out papers >/dev/null
harness run sylvester-imex --out spectral >/dev/null
harness run planted-faults --shard 1/40 --out faults >/dev/null || true
for name in papers spectral faults; do
  python3 "$here/excerpt.py" <"$name/results.json" >excerpt.json
  harness report excerpt.json --json >"$target/results/$name.json" || true
done
