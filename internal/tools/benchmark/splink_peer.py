"""Compare iliads with Splink on febrl4 and on generated people: F1, time and peak memory.

    pip install splink pandas
    python internal/tools/benchmark/splink_peer.py [--febrl FOLDER] [--people N]

Run it on Linux from the root of the repository, with iliads on PATH. FOLDER holds Febrl's two
CSV files. Each linker runs as a process of its own on the same two CSV files, and writes its links.
Splink follows its guide's example for febrl4: chosen columns, comparisons from its library,
blocking rules, a prior from deterministic rules, u by sampling and m by two runs of EM.
"""
import argparse
import csv
import hashlib
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator
from pathlib import Path

Pair = tuple[str, str]


def write_table(path: Path, header: list[str], rows: Iterable[list[str]]) -> None:
    with open(path, "w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(header)
        writer.writerows(rows)


def prepare_febrl(original: Path, folder: Path) -> None:
    """Write the two tables with hashes for their ids, which would give the answer away."""
    ids: list[dict[str, str]] = []
    for name, table in zip(sorted(original.glob("*4[ab].csv")), ("source", "target"), strict=True):
        with open(name, newline="") as file:
            header, *rows = ([cell.strip() for cell in row] for row in csv.reader(file))
        ids.append({})
        for row in rows:
            person, row[0] = row[0].split("-")[1], "r" + hashlib.sha256(row[0].encode()).hexdigest()[:16]
            ids[-1][person] = row[0]
        write_table(folder / f"{table}.csv", ["unique_id", *header[1:]], sorted(rows))
    write_table(folder / "reference.csv", ["source", "target"], ([a, ids[1][n]] for n, a in ids[0].items()))


def people_of(turtle: Path) -> Iterator[list[str]]:
    """Yield generated people with dates and phones in one form, as Splink's guide asks."""
    with open(turtle) as file:
        towns = dict(m.groups() for line in file if (m := re.match(r':(\w+) a :Town ; rdfs:label "(.*)"', line)))
        file.seek(0)
        for line in file:
            if person := re.match(r':(\w+) a :(?:Person|Resident) ; :\w+ "(.*?)" ; :\w+ :(\w+)', line):
                born = re.search(r':(?:born|dob) "(.*?)"', line)
                phone = re.search(r':(?:phone|tel) "(.*?)"', line)
                date = "-".join(reversed(born[1].split("."))) if born else ""
                yield [person[1], person[2], towns.get(person[3], ""), date, re.sub(r"\D", "", phone[1]) if phone else ""]


def prepare_people(size: int, folder: Path) -> None:
    subprocess.run(["go", "run", "./internal/tools/benchmark", "generate", "individuals", str(size), "1", folder], check=True)
    for table in "source", "target":
        write_table(folder / f"{table}.csv", ["unique_id", "name", "town", "born", "phone"], people_of(folder / f"{table}.ttl"))
    with open(folder / "reference.tsv") as file:
        next(file)
        write_table(folder / "reference.csv", ["source", "target"], (re.findall(r"(\w+)(?:\t|$)", line) for line in file))


def link_with_splink(data: str, folder: Path) -> None:
    import duckdb
    import splink.comparison_library as cl
    from splink import DuckDBAPI, Linker, SettingsCreator, block_on

    by_frequency = {"term_frequency_adjustments": True}
    if data == "febrl4":
        comparisons = [
            *(cl.NameComparison(column).configure(**by_frequency) for column in ("given_name", "surname")),
            cl.DateOfBirthComparison("date_of_birth", input_is_string=True, datetime_format="%Y%m%d"),
            cl.DamerauLevenshteinAtThresholds("soc_sec_id", [1, 2]),
            cl.DamerauLevenshteinAtThresholds("postcode", [1, 2]).configure(**by_frequency),
            cl.ExactMatch("street_number").configure(**by_frequency),
        ]
        blocks = ["given_name surname", "date_of_birth", "soc_sec_id", "state address_1", "street_number address_1", "postcode"]
        swapped = ["l.given_name = r.surname and l.surname = r.given_name"]
        sure, training = ["soc_sec_id", "given_name surname date_of_birth"], ["date_of_birth", "postcode"]
    else:
        comparisons = [
            cl.NameComparison("name").configure(**by_frequency),
            cl.DateOfBirthComparison("born", input_is_string=True),
            cl.DamerauLevenshteinAtThresholds("phone", [1]),
            cl.ExactMatch("town").configure(**by_frequency),
        ]
        blocks, swapped = ["name", "phone", "born town", "town substr(name,1,4)"], []
        sure, training = ["phone", "name born"], ["phone", "name"]

    def rules(columns: list[str]) -> list:
        return [block_on(*names.split()) for names in columns]

    connection = duckdb.connect()
    api = DuckDBAPI(connection)
    tables = [api.register(connection.read_csv(str(folder / f"{t}.csv"), all_varchar=True), dataset_display_name=t) for t in ("source", "target")]
    linker = Linker(tables, SettingsCreator(
        link_type="link_only", comparisons=comparisons, blocking_rules_to_generate_predictions=rules(blocks) + swapped))
    linker.training.estimate_probability_two_random_records_match(rules(sure), recall=0.8)
    linker.training.estimate_u_using_random_sampling(max_pairs=1e6 if data == "febrl4" else 1e7)
    for rule in rules(training):
        linker.training.estimate_parameters_using_expectation_maximisation(rule, estimate_without_term_frequencies=True)
    links = linker.inference.predict(threshold_match_probability=0.5).as_duckdbpyrelation()
    links.select("unique_id_l as source_id, unique_id_r as target_id").write_csv(str(folder / "links.csv"))


def read_pairs(path: Path, source: str, target: str) -> set[Pair]:
    with open(path, newline="", encoding="utf-8-sig") as file:
        return {(row[source], row[target]) for row in csv.DictReader(file)}


def print_f1(folder: Path) -> None:
    reference = read_pairs(folder / "reference.csv", "source", "target")
    # iliads also reports the columns that correspond.
    found = {pair for pair in read_pairs(folder / "links.csv", "source_id", "target_id") if re.fullmatch(r"[rE][0-9a-f]{16}", pair[0])}
    print(f"{2 * len(found & reference) / (len(found) + len(reference)):.4f}")


def measure(data: str, name: str, command: list, folder: Path) -> None:
    """Print one row. All heavy work is done by children, whose peak memory starts from ours."""
    start = time.monotonic()
    with open(folder / "log", "w") as log:
        child = subprocess.Popen(command, stdout=log, stderr=log)
    _, status, usage = os.wait4(child.pid, 0)
    seconds = time.monotonic() - start
    if status:
        sys.exit(f"{name} failed:\n{(folder / 'log').read_text()}")
    f1 = subprocess.run([sys.executable, __file__, "--score", folder], check=True, capture_output=True, text=True).stdout.strip()
    print(f"| {data} | {name} | {f1} | {seconds:.1f} | {usage.ru_utime + usage.ru_stime:.1f} | {usage.ru_maxrss / 1024:.0f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--febrl", type=Path, default=Path("../shared/tracks/febrl4/original"))
    parser.add_argument("--people", type=int, default=1_000_000)
    parser.add_argument("--splink", nargs=2, help=argparse.SUPPRESS)
    parser.add_argument("--score", type=Path, help=argparse.SUPPRESS)
    args = parser.parse_args()
    if args.splink:
        return link_with_splink(args.splink[0], Path(args.splink[1]))
    if args.score:
        return print_f1(args.score)
    print("| Data | Linker | F1 | Seconds | CPU seconds | Peak MB |\n|---|---|--:|--:|--:|--:|")
    for data in "febrl4", f"{args.people} people":
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            if data == "febrl4":
                prepare_febrl(args.febrl, folder)
            else:
                prepare_people(args.people, folder)
            tables = [folder / "source.csv", folder / "target.csv"]
            measure(data, "iliads", ["iliads", "align", *tables, "-o", folder / "links.csv"], folder)
            measure(data, "Splink", [sys.executable, __file__, "--splink", data, folder], folder)


if __name__ == "__main__":
    main()
