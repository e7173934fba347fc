"""How coclique stands against its peers in each family, and on each instance."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from harness.bench import Bench
from harness.figures import (
    MISSING,
    Figure,
    fact,
    geometric_mean,
    median,
    seconds,
    spread,
    table,
    times,
)
from harness.instances import Instance
from harness.store import CHECKER, CRASHED, OURS, WRONG, Key, Run
from harness.trial import PROOF

from .families import FAMILIES, LARGE, WEIGHTED, Family


class Standing(NamedTuple):
    instance: Instance
    runs: dict[str, list[Run]]  # by solver and seed
    check: list[Run]
    fastest: str | None
    seeds: int  # how many it is to have

    def times(self, solver: str) -> list[Figure]:
        """A first seed that was not solved stands for those that were skipped."""
        runs = self.runs[solver]
        return [
            seconds(r) for r in (runs[:1] * self.seeds if runs and not runs[0].solved else runs)
        ]

    def solved_by(self, solver: str) -> bool:
        return bool(self.runs[solver]) and self.runs[solver][0].solved

    @property
    def leads(self) -> list[Figure]:
        """There are none where nobody solved it."""
        if not self.fastest or not (self.solved_by(OURS) or self.solved_by(self.fastest)):
            return []
        return [a / b for a, b in zip(self.times(self.fastest), self.times(OURS), strict=False)]

    @property
    def lost(self) -> bool:
        if not (self.fastest and self.leads):
            return False
        theirs, ours = (median(self.times(solver)) for solver in (self.fastest, OURS))
        return not theirs.over and theirs.value < ours.value


def standings(bench: Bench, family: Family) -> list[Standing]:
    found = []
    for instance in bench.lists[family.name]:
        count = family.seeds(bench, instance)
        variants = {OURS: family.variant} | {peer.name: "" for peer in family.peers}
        runs = {s: bench.store.seeds(Key(instance.key, s, v), count) for s, v in variants.items()}
        check = bench.store.seeds(Key(instance.key, CHECKER, PROOF), 1)
        found.append(Standing(instance, runs, check, family.fastest_peer(bench, instance), count))
    return found


def mean_leads(rows: Sequence[Standing]) -> list[Figure]:
    """One for each seed that all the instances have."""
    by_seed = zip(*(row.leads for row in rows if row.leads), strict=False)
    return [geometric_mean(leads) for leads in by_seed]


def summary_row(name: str, family: Family, rows: Sequence[Standing]) -> list[object]:
    fair, tuning = ([row for row in rows if row.instance.tuning == mark] for mark in (False, True))

    def solved(solver: str, among: Sequence[Standing]) -> str:
        ran = sum(bool(row.runs[solver]) for row in among)
        count = sum(row.solved_by(solver) for row in among)
        return str(count) if ran == len(among) else f"{count} of {ran} run" if ran else MISSING

    tuned = f"{solved(OURS, tuning)} / {len(tuning)}" if tuning else ""
    if not fair:
        return [name, *[""] * 5, tuned]
    theirs = ", ".join(f"{peer.name}: {solved(peer.name, fair)}" for peer in family.peers)
    lead = spread(mean_leads(fair)) if family.peers else ""
    worst = ""
    if compared := [(median(row.leads), row.instance.name) for row in fair if row.leads]:
        worst = "{} on {}".format(*min(compared))
    elif timed := [(median(row.times(OURS)), row.instance.name) for row in fair if row.runs[OURS]]:
        worst = "{} s on {}".format(*max(timed))
    return [name, len(fair), solved(OURS, fair), theirs, lead, worst, tuned]


def remarks(rows: Sequence[Standing]) -> Iterator[tuple[str, list[str]]]:
    def versus(row: Standing, peer: str) -> str:
        theirs, ours = (median(row.times(solver)) for solver in (peer, OURS))
        return f"{row.instance.name} ({peer} {theirs} s, coclique {ours} s)"

    yield "A peer wins on", [versus(row, row.fastest) for row in rows if row.fastest and row.lost]
    ours = [row for row in rows if row.runs[OURS]]
    yield "coclique leaves open", [row.instance.name for row in ours if not row.solved_by(OURS)]
    for status, words in (WRONG, "A wrong answer:"), (CRASHED, "A crash:"):
        pairs = [(row, solver) for row in rows for solver in row.runs]
        hit = [(r, s) for r, s in pairs if any(run.status == status for run in r.runs[s])]
        yield words, [f"{solver} on {row.instance.name}" for row, solver in hit]
    unchecked = [row for row in ours if not any(run.solved for run in row.check)]
    yield "No checked certificate for", [r.instance.name for r in unchecked if r.solved_by(OURS)]
    short = sum(len(row.times(OURS)) < row.seeds or 0 < len(row.leads) < row.seeds for row in rows)
    yield "Runs are missing on", [f"{short} of {len(rows)} instances"] if short else []


def growth(bench: Bench) -> str:
    """From the first instance of each family of large graphs to its last."""
    lines = []
    measures: dict[str, Callable[[list[Run]], list[Figure]]] = {
        "CPU s": lambda runs: list(map(seconds, runs)),
        "s without reading": lambda runs: fact(runs, "seconds"),
        "peak MB": lambda runs: [Figure(run.megabytes, not run.solved) for run in runs],
    }
    for family in LARGE:
        rows = standings(bench, family)
        for name, measure in measures.items() if rows else ():
            small, large = measure(rows[0].runs[OURS]), measure(rows[-1].runs[OURS])
            ratio = [b / a for a, b in zip(small, large, strict=False)]
            lines.append([family.name, name, *map(spread, (small, large, ratio))])
    return table(["family", OURS, "smaller graph", "larger graph", "ratio"], lines)


def summary(bench: Bench) -> Iterator[str]:
    all_rows = {f: rows for f in FAMILIES if (rows := standings(bench, f))}
    yield (
        "CPU seconds on one thread. The counts are of the first seed. The lead is the fastest "
        "peer's time over ours, as a geometric mean over the graphs that either solves. Graphs "
        r"that served for tuning (\*) count only in the last column. Our time includes "
        "reading a DIMACS file. CliSAT, KaMIS, struction, HiGHS and SciPy are not charged for "
        "reading, and MC-BRB and LazyMC read binary files."
    )
    lines = [summary_row(family.name, family, rows) for family, rows in all_rows.items()]
    if weighted := [family for family in all_rows if family.name in WEIGHTED]:
        rows = [row for family in weighted for row in all_rows[family]]
        after = list(all_rows).index(weighted[-1]) + 1
        lines.insert(after, summary_row("all weighted cliques", weighted[0], rows))
    header = ["family", "graphs", "solved", "by peers", "lead", "worst case", "tuning, solved"]
    yield table(header, lines)
    yield "\n".join(
        f"- **{family.name}.** {' '.join(said)}"
        for family, rows in all_rows.items()
        if (said := [f"{words} {', '.join(names)}." for words, names in remarks(rows) if names])
    )
    yield growth(bench)


def details(bench: Bench, family: Family) -> Iterator[str]:
    lines = []
    for row in standings(bench, family):
        bounds = next((run.bounds for run in row.runs[OURS][:1]), None) or ()
        cells = [" to ".join(map(str, sorted(set(bounds)))), times(row.runs[OURS])]
        cells.append(times(row.check) if bounds or not row.runs[OURS] else "")
        wanted = family.peers_where_solved or not row.solved_by(OURS)
        cells += [times(row.runs[peer.name]) if wanted else "" for peer in family.peers]
        lines.append([row.instance.name, *cells, spread(row.leads) if row.leads else ""])
    peers = [peer.name for peer in family.peers]
    yield table(["instance", "bounds, first seed", OURS, "check", *peers, "lead"], lines)
