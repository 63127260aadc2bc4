import csv
import json
import subprocess
import sys
import time
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

import pairlens
from pairlens import PairlensError, Sequence
from pairlens.alignment.modes import Mode
from pairlens.alignment.presets import PRESETS
from pairlens.allpairs.blocks import AllPairsSettings
from pairlens.allpairs.population import Population
from pairlens.allpairs.runner import compare_all
from pairlens.allpairs.tables import journal_of
from pairlens.progress import ignore_progress
from pairlens.significance.shuffles import Shuffling
from tests.samples import write_database

HOW = AllPairsSettings(PRESETS["blastp"], False, Shuffling(100))
COMMAND = sys.executable, "-m", "pairlens_workbench", "allpairs"


def records(tmp_path, count):
    return [
        Sequence(text, f"p{k}")
        for k, text in enumerate(write_database(tmp_path / "bank.fa", count))
    ]


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


@pytest.mark.parametrize(
    "how",
    [
        AllPairsSettings(replace(PRESETS["needle"], mode=Mode.FIT), False),
        AllPairsSettings(PRESETS["water"], False, Shuffling(6000, "pairs", seed=4), 36),
        AllPairsSettings(
            replace(PRESETS["needle"], mode=Mode.FIT), False, Shuffling(20, "windows")
        ),
    ],
    ids=range(3),
)
def test_every_pair_once_as_align_and_zscore_give_it(tmp_path, how):
    chosen, scoring = [*records(tmp_path, 10), Sequence("WWWW", "=1")], how.settings.scoring()
    table, s = tmp_path / "x.tsv", how.shuffling
    assert compare_all(chosen, how, table, 2, ignore_progress) == (55, 0)
    rows = {
        (x["a"], x["b"].lstrip("'")): x
        for x in csv.DictReader(table.read_text().splitlines(), delimiter="\t")
    }
    assert len(rows) == 55 == table.read_text().count("\n") - 1 and "\t=" not in table.read_text()
    for a, b in combinations(chosen, 2):
        row, z = rows[a.id, b.id], None
        assert float(row["score"]) == pairlens.align(a, b, scoring, how.settings.mode).score
        if s and float(row["score"]) >= (how.least_score or -1e9):
            z = pairlens.zscore(
                a, b, scoring, how.settings.mode, shuffles=s.shuffles, keep=s.keep, seed=s.seed
            ).z
        assert not row.get("z") if z is None else float(row["z"]) == pytest.approx(z, abs=1e-4)


def test_a_stopped_run_resumes_and_other_runs_are_refused(tmp_path):
    chosen, whole, table = records(tmp_path, 70), tmp_path / "whole.tsv", tmp_path / "x.tsv"
    compare_all(chosen, HOW, whole, 1, ignore_progress)

    def stop(share):
        if table.stat().st_size > 100:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        compare_all(chosen, HOW, table, 2, stop)
    with table.open("ab") as stream:
        stream.write(b"p1\tp")
    begun = table.read_bytes()
    for others, how, cause in (
        (chosen[1:], HOW, "other sequences"),
        (chosen, replace(HOW, least_score=9), "other options"),
    ):
        with pytest.raises(PairlensError, match=cause):
            compare_all(others, how, table, 1, ignore_progress)
    assert table.read_bytes() == begun
    same = replace(HOW, settings=replace(HOW.settings, gap_open=12.0))
    assert 0 < compare_all(chosen, same, table, 2, ignore_progress)[1] < 70 * 69 / 2
    assert table.read_bytes() == whole.read_bytes()
    table.write_bytes(whole.read_bytes().replace(b"p1\t", b"p2\t"))
    with pytest.raises(PairlensError, match="has changed"):
        compare_all(chosen, HOW, table, 1, ignore_progress)
    assert compare_all(chosen[:3], HOW, table, 1, ignore_progress, restart=True) == (3, 0)


@pytest.fixture
def started():
    processes = []

    def start(*command):
        processes.append(
            subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        )
        return processes[-1]

    yield start
    for process in processes:
        process.kill()
        process.wait()


def test_a_killed_run_resumes_on_a_cluster_that_loses_a_worker(tmp_path, started):
    distributed = pytest.importorskip("distributed")
    chosen, whole, table = records(tmp_path, 200), tmp_path / "whole.tsv", tmp_path / "x.tsv"
    compare_all(chosen, HOW, whole, 2, ignore_progress)
    run = started(
        *COMMAND, tmp_path / "bank.fa", "--shuffles", "100", "--threads", "1", "-o", table
    )
    journal = journal_of(table)
    wait_for(lambda: journal.exists() and json.loads(journal.read_text())["blocks"])
    run.kill()
    run.wait()
    left, note = table.stat().st_size, tmp_path / "scheduler.json"
    assert left < whole.stat().st_size / 2
    local = (
        "--host",
        "127.0.0.1",
        "--no-dashboard",
        "--dashboard-address",
        "127.0.0.1:0",
        "--scheduler-file",
        note,
    )
    started(sys.executable, "-m", "distributed.cli.dask_scheduler", "--port", "0", *local)
    alone = "--nthreads", "1", "--no-nanny", "--local-directory", tmp_path
    workers = [
        started(sys.executable, "-m", "distributed.cli.dask_worker", *alone, *local) for _ in "12"
    ]
    with distributed.Client(scheduler_file=note, timeout=60) as client:
        client.wait_for_workers(2, timeout=60)
        address = client.scheduler.address

    def kill_one(share):
        if share > 0.15:
            workers[0].kill()

    assert compare_all(chosen, HOW, table, 1, kill_one, address)[1] > 0
    assert workers[0].wait(5) and table.read_bytes() == whole.read_bytes()


def test_the_statistics_recover_a_law_with_a_pareto_tail():
    rng = np.random.default_rng(1)
    chance, cells = rng.gumbel(-0.45, 0.78, 400_000), rng.uniform(0, 1e5, 403_000)
    z = np.append(chance, 7 * (1 + rng.pareto(1.2, 3000)))
    real, pure = (
        Population.of(cells / 1000, z, cells),
        Population.of(chance, chance, cells[:400_000]),
    )
    assert (pure.distribution.location, pure.distribution.scale) == pytest.approx(
        (-0.45, 0.78), 0.01
    )
    assert real.distribution.scale == pytest.approx(0.78, 0.02)
    assert pure.cut_off is None and pure.pareto is None
    few = Population.of(*(each[:400_200] for each in (z, z, cells)))
    assert 3 < few.cut_off <= 7 and real.pareto[0] == pytest.approx(1.2, abs=0.1)
    assert real.by_length[:, 1] == pytest.approx([10, 30, 50, 70, 90], abs=0.1)
