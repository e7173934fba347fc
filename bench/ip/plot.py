"""Each solver's best time on each board: python -m ip.plot RUNS.csv PICTURE..."""

import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from .boards import Board, paper_times
from .results import read_runs
from .summary import Timings, fastest, figure, own_timing, summarise, title

COLOURS = {"coclique": "#2563c9", "paper": "#ffffff"}
OTHER_COLOUR = "#9aa7b5"
INK = "#1c2733"
SHORTEST_BAR = 1e-3
INCHES_PER_BAR = 0.24


def bars(timings: Timings, board: Board) -> list[tuple[str, float, str, str]]:
    """The label, length, annotation and colour of each bar."""
    found = []
    for solver in dict.fromkeys(solver for b, solver, _ in timings if b == board):
        best = fastest(t for t in timings.values() if (t.board, t.solver) == (board, solver))
        best = own_timing(timings, board) if solver == "coclique" else best
        if best and not best.absent:
            text = f"{best} s, timed out" if best.censored else f"{figure(best.mean)} s"
            if solver != "coclique" and not best.censored:
                text += f", {best.variant}"
            found.append((title(solver), best.mean, text, COLOURS.get(solver, OTHER_COLOUR)))
    found.sort(key=lambda bar: bar[1])
    if paper := [(float(t), name) for name, t in paper_times(board).items() if t != "-"]:
        seconds, name = min(paper)
        text = f"{figure(seconds)} s, {name}; other hardware, 24 cores"
        found.append(("Gurobi in the paper", seconds, text, COLOURS["paper"]))
    return found


def draw(timings: Timings, machine: str, pictures: Sequence[str]) -> None:
    matplotlib, figures = import_module("matplotlib"), import_module("matplotlib.figure")
    matplotlib.rcParams.update({"font.size": 9, "svg.fonttype": "none", "svg.hashsalt": "coclique"})
    boards = sorted({board for board, _, _ in timings}, key=lambda board: (board.d, board.n))
    panels = {board: found for board in boards if (found := bars(timings, board))}
    heights = [len(panel) + 1 for panel in panels.values()]
    page = figures.Figure(figsize=(8, INCHES_PER_BAR * sum(heights) + 1), layout="constrained")
    grid = page.subplots(len(panels), sharex=True, squeeze=False, height_ratios=heights)
    longest = max(bar[1] for panel in panels.values() for bar in panel)
    for axes, (board, panel) in zip(grid[:, 0], panels.items(), strict=True):
        labels, lengths, texts, colours = zip(*panel, strict=True)
        widths = [max(length, SHORTEST_BAR * 1.1) for length in lengths]
        drawn = axes.barh(labels, widths, color=colours, edgecolor=INK, linewidth=0.5, log=True)
        axes.bar_label(drawn, texts, padding=4)
        axes.set_xlim(SHORTEST_BAR, SHORTEST_BAR * (max(longest, 1) / SHORTEST_BAR) ** 1.7)
        axes.invert_yaxis()
        axes.set_ylabel(str(board), rotation=0, fontweight="bold", ha="right", va="center")
        axes.tick_params(axis="y", length=0)
        axes.spines[["top", "right"]].set_visible(False)
    grid[-1, 0].set_xlabel("wall seconds, logarithmic")
    page.suptitle(f"coclique from nothing, and each other solver's best variant\n{machine}")
    for picture in pictures:
        page.savefig(picture, dpi=150, metadata={"Date": None, "Creator": None})


def main(table: str, *pictures: str) -> None:
    runs = read_runs(Path(table))
    draw(summarise(runs), f"{runs[0].hardware}; threads: {runs[0].threads}", pictures)


if __name__ == "__main__":
    main(*sys.argv[1:])
