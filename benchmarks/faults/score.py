"""Scores `harness check --explain` on solvers with planted faults and with sound variants.

Usage: python3 benchmarks/faults/score.py FOLDER HARNESS [ARGUMENT...]
where FOLDER holds a `cases.toml`, or folders that do, and the other arguments are the command that starts harness.
README.md, beside this script, has the form of the cases.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import tomllib
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

Json = dict[str, Any]

# How far a named place may be from the true one, and a named size from the true one as a share of it.
NEAR = 0.06
SIZE = 0.2


class Outcome(NamedTuple):
    solver: str
    case: Json
    is_sound: bool
    study: Json

    @property
    def suspects(self) -> list[Json]:
        return self.study.get("suspects", [])

    @property
    def is_coefficient(self) -> bool:
        return "factor" in self.case

    def __str__(self) -> str:
        named = json.dumps(self.suspects, separators=(",", ":"))
        return f"{self.solver}/{self.case['study']} {self.case['switch']!r}: {self.study['verdict']}, {named}"


def is_same_term(first: str, second: str) -> bool:
    """A term, and a part of it or its parameter, count as the same."""
    first, second = first.replace(" ", ""), second.replace(" ", "")
    return first == second or any(len(part) > 1 and part in whole for part, whole in [(first, second), (second, first)])


def is_right(suspect: Json, case: Json) -> bool:
    if suspect["kind"] == "term":
        return any(is_same_term(suspect["term"], case[key]) for key in ("term", "also") if key in case)
    if suspect["kind"] == "place":
        at = case.get("at", {})
        return at.keys() == suspect["at"].keys() and all(abs(suspect["at"][axis] - at[axis]) <= NEAR for axis in at)
    return suspect["kind"] == case.get("kind")


def is_named(outcome: Outcome) -> bool:
    return bool(outcome.suspects) and is_right(outcome.suspects[0], outcome.case)


def is_sized(outcome: Outcome) -> bool:
    mistake = outcome.case["factor"] - 1
    factors = [one.get("factor", 1) for one in outcome.suspects if is_same_term(one.get("term", ""), outcome.case["term"])]
    return is_named(outcome) and bool(factors) and abs(factors[0] - 1 - mistake) <= SIZE * abs(mistake)


def is_ruled_out(outcome: Outcome, sound: list[Outcome]) -> bool:
    """Whether the unchanged solver's study says that it would flag this coefficient fault."""
    own = (outcome.solver, outcome.case["study"], "")
    unchanged = [one.study for one in sound if (one.solver, one.case["study"], one.case["switch"]) == own]
    terms = [term for study in unchanged for term in study.get("sensitivity", [])]
    stated = [term for term in terms if is_same_term(term["term"], outcome.case["term"])]
    return bool(stated) and abs(outcome.case["factor"] - 1) >= max(term.get("smallest", float("inf")) for term in stated)


def passes_by_norms(outcome: Outcome) -> bool:
    return all(check.get("limit", {}).get("byNorm", check["verdict"]) == "pass" for check in outcome.study["checks"])


def run(harness: list[str], folder: Path, study: str, cases: list[tuple[Json, bool]]) -> list[Outcome]:
    """Runs a copy of one study, with a [[case]] for each switch."""
    with tempfile.TemporaryDirectory() as name:
        path = shutil.copytree(folder, Path(name) / folder.name) / f"{study}.toml"
        tables = [f'[[case]]\nname = "{i}"\nenv = {{ SWITCH = "{case["switch"]}" }}\n' for i, (case, _) in enumerate(cases)]
        path.write_text("\n".join([path.read_text(), *tables]))
        command = [*harness, "check", str(path), "--explain", "--json"]
        output = subprocess.run(command, capture_output=True, text=True, check=False)
    if output.returncode == 2:
        sys.exit(output.stderr)
    return [Outcome(folder.name, *case, result) for case, result in zip(cases, json.loads(output.stdout)["studies"], strict=True)]


def studies(root: Path) -> Iterator[tuple[Path, str, list[tuple[Json, bool]]]]:
    for path in sorted(root.rglob("cases.toml")):
        listed = tomllib.loads(path.read_text())
        cases = [(case, kind == "sound") for kind in ("sound", "faulty") for case in listed[kind]]
        for study in dict.fromkeys(case["study"] for case, _ in cases):
            yield path.parent, study, [pair for pair in cases if pair[0]["study"] == study]


def score(outcomes: list[Outcome]) -> None:
    def where(among: list[Outcome], *verdicts: str) -> list[Outcome]:
        return [one for one in among if one.study["verdict"] in verdicts]

    sound, faulty = [one for one in outcomes if one.is_sound], [one for one in outcomes if not one.is_sound]
    passed_before = [one for one in sound if passes_by_norms(one)]
    flagged = where(faulty, "fail", "inconclusive")
    ruled_out = [one for one in faulty if one.is_coefficient and is_ruled_out(one, sound)]
    coefficients, others = [one for one in flagged if one.is_coefficient], [one for one in flagged if not one.is_coefficient]
    for title, among, is_bad in [
        ("sound cases that fail", sound, lambda one: one.study["verdict"] == "fail"),
        ("sound cases that pass only by their norms", passed_before, lambda one: one.study["verdict"] != "pass"),
        ("faults that pass", faulty, lambda one: one.study["verdict"] == "pass"),
        ("coefficient faults above the stated sensitivity that pass", ruled_out, lambda one: one.study["verdict"] == "pass"),
        ("flagged coefficient faults whose term is not first, with its size", coefficients, lambda one: not is_sized(one)),
        ("other flagged faults that are not named", others, lambda one: not is_named(one)),
        ("cases with a wrong suspect", outcomes, lambda one: not all(is_right(suspect, one.case) for suspect in one.suspects)),
    ]:
        bad = [one for one in among if is_bad(one)]
        print(f"{title}: {len(bad)} of {len(among)}", *bad, sep="\n    ")
    print(f"faults that only the signed error flags: {sum(map(passes_by_norms, flagged))} of {len(faulty)}")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    os.environ["OPENBLAS_NUM_THREADS"] = "1"
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        score([outcome for part in pool.map(lambda job: run(sys.argv[2:], *job), studies(Path(sys.argv[1]))) for outcome in part])
