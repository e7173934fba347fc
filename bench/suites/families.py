"""The families of graphs, and which runs each instance gets."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from harness import peers
from harness.bench import Bench
from harness.instances import Instance
from harness.lanes import Task
from harness.peers import Peer
from harness.store import OURS, WRONG, Key, Run
from harness.trial import PROOF, Trial

from .suite import for_each

PEER_FACTOR = 4  # a peer has at least this many times our time
PROOF_FACTOR = 3  # the time limits that a run has which is only for its certificate


@dataclass(frozen=True)
class Family:
    name: str
    peers: tuple[Peer, ...] = ()
    variant: str = ""  # of the timed run
    peers_where_solved: bool = True
    alone: bool = False
    patience: float = 1  # the time limits that our timed run has

    def seeds(self, bench: Bench, instance: Instance) -> int:
        """A graph that served for tuning is in no comparison, so one seed is enough."""
        return 1 if instance.tuning and self.peers else bench.seeds

    def fastest_peer(self, bench: Bench, instance: Instance) -> str | None:
        """With the first seed. If none solved it, this is the one that had the least time."""
        firsts = [(bench.store.get(Key(instance.key, p.name)), p.name) for p in self.peers]
        order = [(not r.solved, r.cpu if r.solved else r.limit, name) for r, name in firsts if r]
        return min(order)[2] if order else None

    def solve(self, trial: Trial) -> Run | None:
        if not trial.goes_on(OURS, self.variant):
            return None
        if trial.seed == 1 and self.variant == PROOF:
            return trial.certify(factor=self.patience)
        return trial.solve(self.variant, limit=self.patience * trial.bench.limit)

    def certify(self, trial: Trial) -> None:
        trial.certify(factor=self.patience if self.variant == PROOF else PROOF_FACTOR)

    def run_peer(self, trial: Trial, peer: Peer, limit: float) -> None:
        key, version = trial.key(peer.name), peer.version(trial.bench)
        if not version or trial.standing(key, version, limit):
            return
        run = peer.run(trial, limit)
        if trial.contradicts(run.bounds):
            self.certify(trial)  # which fails the command if the fault is ours
            run = replace(run, status=WRONG)
        trial.record(key, version, limit, run)

    def measure(self, trial: Trial) -> None:
        bench = trial.bench
        if trial.seed > self.seeds(bench, trial.instance):
            return
        limit = bench.limit
        if (ours := self.solve(trial)) and ours.solved:
            if trial.seed == 1:
                self.certify(trial)
            if not self.peers_where_solved:
                return
            limit = min(limit, max(bench.least_peer_time, PEER_FACTOR * ours.cpu))
        fastest = self.fastest_peer(bench, trial.instance)
        for peer in self.peers:
            if trial.seed == 1 or (peer.name == fastest and trial.goes_on(peer.name)):
                self.run_peer(trial, peer, limit)

    def tasks(self, bench: Bench, seed: int) -> Iterable[Task]:
        for peer in self.peers if bench.lists[self.name] else ():
            peer.is_present(bench)
        return for_each(self.name, self.measure, self.alone)(bench, seed)


WEIGHTED = "auctions", "weighted-dimacs", "kidney", "ref", "weighted-codes"
# These depend on the memory's speed, which runs side by side would share.
LARGE = Family("large-clique", peers.LARGE, alone=True), Family("large-independent", alone=True)
DENSE = "bhoslib", "random-dimacs", "structured-dimacs", "evil"
FAMILIES = [
    *(Family(name, peers.DENSE) for name in DENSE),
    Family("large-bhoslib"),
    *(Family(name, peers.WEIGHTED) for name in WEIGHTED),
    Family("pace-even", peers.PACE, PROOF),
    Family("pace-odd", peers.PACE, PROOF, peers_where_solved=False),
    Family("regular", peers.PACE, PROOF),
    Family("uai", peers.WEIGHTED_SPARSE, PROOF),
    Family("grids", peers.WEIGHTED_SPARSE, PROOF),
    Family("structured", variant=PROOF),
    Family("maps", variant=PROOF),
    Family("codes", variant=PROOF, patience=2),
    Family("large-evil", variant=PROOF),
    Family("bipartite", peers.MATCHING, PROOF),
    *LARGE,
]
