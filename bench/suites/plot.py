"""Instances solved against time, with a panel for each family that has peers."""

import math
import re
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from harness.bench import Bench
from harness.figures import SHORTEST, seconds
from harness.store import CUT_OFF, OURS, Run

from .families import FAMILIES
from .standings import standings

COLUMNS = 3
STYLES = [("#2563c9", "-"), ("#d9730d", "--"), ("#2f8f5b", "-."), ("#8a4fb0", ":")]


def curve(runs: Sequence[Run], limit: float) -> tuple[list[float], list[int]]:
    """The corners of the steps. Beyond the earliest cut-off the count is not known."""
    end = min([limit, *(run.limit for run in runs if run.status == CUT_OFF)])
    solved = sorted(t for run in runs if run.solved and (t := seconds(run).value) <= end)
    return [SHORTEST, *solved, end], [*range(len(solved) + 1), len(solved)]


def draw(bench: Bench, picture: Path) -> bool:
    """Of the first seed, which every solver has. False if there is nothing to draw."""
    panels = {}
    for family in FAMILIES:
        rows = [row for row in standings(bench, family) if not row.instance.tuning]
        solvers = [OURS, *(peer.name for peer in family.peers)]
        runs = {solver: [r for row in rows for r in row.runs[solver][:1]] for solver in solvers}
        if any(runs[peer] for peer in solvers[1:]):
            panels[family.name] = len(rows), runs
    if not panels:
        return False
    matplotlib, figures = import_module("matplotlib"), import_module("matplotlib.figure")
    matplotlib.rcParams.update({"font.size": 9, "svg.fonttype": "none", "svg.hashsalt": "coclique"})
    height = math.ceil(len(panels) / COLUMNS)
    page = figures.Figure(figsize=(10, 2.4 * height + 0.3), layout="constrained")
    for place, (name, (count, runs)) in enumerate(panels.items(), 1):
        axes = page.add_subplot(height, COLUMNS, place, xscale="log", title=f"{name} ({count})")
        for (solver, own), (colour, dashes) in zip(runs.items(), STYLES, strict=False):
            if own:
                x, y = curve(own, bench.limit)
                label = solver + f" ({len(own)} run)" * (len(own) < count)
                axes.step(x, y, dashes, where="post", color=colour, label=label)
                axes.plot(x[-1], y[-1], "o", color=colour, markersize=3)
        ticks = [10.0**power for power in range(-3, math.floor(math.log10(bench.limit)) + 1)]
        axes.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
        axes.set(xlim=(SHORTEST, 1.3 * bench.limit), ylim=(-0.03 * count, 1.05 * count))
        axes.minorticks_off()
        axes.yaxis.get_major_locator().set_params(integer=True, nbins=5)
        axes.spines[["top", "right"]].set_visible(False)
        axes.legend(frameon=False, fontsize=8, loc="best")
    page.supxlabel("CPU seconds; a curve ends where the solver was first cut off", fontsize=10)
    page.supylabel("instances solved", fontsize=10)
    page.savefig(picture, metadata={"Date": None, "Creator": None})
    needless = r"(?<=\.\d\d)\d{3,}|^ +| +$"  # digits and spaces
    picture.write_text(re.sub(needless, "", picture.read_text(), flags=re.MULTILINE))
    return True
