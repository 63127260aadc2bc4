"""What the benchmarks share: fair timing, the data, and one line of output for each target."""

import statistics
import sys
import time

from tests.shared_data import ABSENT, SHARED

PYLORI = (
    SHARED / "data/dna/H_pylori26695_Eslice.fasta",
    SHARED / "data/dna/H_pyloriJ99_Eslice.fasta",
)


def need_shared_data():
    if not SHARED.is_dir():
        sys.exit(f"This benchmark {ABSENT}.")


def seconds(run):
    start = time.perf_counter()
    run()
    return time.perf_counter() - start


def medians(runs, rounds):
    """The runs take turns, so that a noisy moment falls on all alike. The first round warms up."""
    times = [[seconds(run) for run in runs] for _ in range(rounds + 1)][1:]
    return [statistics.median(each) for each in zip(*times, strict=True)]


def report(what, ours, peer, peer_name, most):
    """`most` is the largest ratio of our time to the peer's that meets the target."""
    ratio = ours / peer
    print(
        f"{what:34} {ours * 1000:9.2f} ms   {peer_name:26} {peer * 1000:9.2f} ms   "
        f"ratio {ratio:6.3f}   target {most:5.3g}   {'met' if ratio <= most else 'MISSED'}",
        flush=True,
    )
