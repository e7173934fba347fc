"""Writing the tables and the plots from whatever the store holds."""

from collections.abc import Iterable, Iterator, Sequence
from importlib import util
from pathlib import Path

from harness.bench import Bench

from . import ip_boards, plot, standings
from .suite import Suite

PLOTS = {
    "solved.svg": (plot.draw, "instances solved against time"),
    "ip-solvers.svg": (ip_boards.draw, "coclique beside the IP solvers"),
}
LEGEND = (
    "A figure is the median of up to {} seeds, with the least and the most in brackets. A run that "
    'is not solved counts as its time limit, so "over" and "under" mark bounds, and "about" marks '
    "a figure with such runs on both sides."
)


def section(bench: Bench, name: str, blocks: Iterable[str]) -> Iterator[str]:
    bench.store.outdated.clear()
    yield f"## {name}"
    yield from filter(None, blocks)
    if count := len(bench.store.outdated):
        yield f"**Outdated:** {count} of these runs are not from their solver's last build."


def write(bench: Bench, output: Path, families: Sequence[Suite], others: Sequence[Suite]) -> None:
    store, pictures = bench.store, []
    for name, (draw, caption) in PLOTS.items():
        present = bench.provides(util.find_spec("matplotlib"), "the plots", "they need matplotlib")
        if present and draw(bench, output / name):
            pictures.append(f"![{caption}]({name})")
    summary = ["# Benchmarks", f"{store.hardware or 'No runs'}. {LEGEND.format(bench.seeds)}"]
    summary += [*bench.skipped, *(f"**Failed:** {failure}." for failure in store.failures())]
    summary += section(bench, "families", standings.summary(bench))
    details = ["# Each instance", r"CPU seconds on one thread. \* marks a graph used for tuning."]
    for suites, blocks in (others, summary), (families, details):
        for suite in suites:
            blocks += section(bench, suite.name, suite.report(bench))
    programs = "; ".join(f"{solver} {store.programs[solver]}" for solver in sorted(store.programs))
    summary += ["## plots and programs", *pictures, programs]
    for name, blocks in ("summary.md", summary), ("instances.md", details):
        (output / name).write_text("\n\n".join(blocks) + "\n")
