"""Loading Swiss-Prot 34 and large alignments, growth with size, and the window with a bank."""

import gzip
import io
import tempfile
import time
import tracemalloc
from functools import partial
from pathlib import Path

import numpy as np
from Bio import SeqIO
from Bio.Seq import Seq
from Bio.SeqIO.FastaIO import SimpleFastaParser
from Bio.SeqRecord import SeqRecord
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from pairlens.formats.reading.sequences import parse_sequences, read_sequences
from tests.benchmarks.frames import fresh_window, wait_until
from tests.benchmarks.timing import medians, need_shared_data, report, seconds
from tests.shared_data import SHARED

DATABASE = SHARED / "data/proteins/swissprot34.fasta.gz"
FORMATS = "fasta", "fastq", "genbank", "embl", "pir", "clustal", "stockholm", "phylip", "nexus"


def load_database():
    with tempfile.TemporaryDirectory() as folder:
        (plain := Path(folder) / "bank.fasta").write_bytes(gzip.decompress(DATABASE.read_bytes()))
        for what, path, opener in (("plain", plain, open), ("gzipped", DATABASE, gzip.open)):

            def peer(parse, path=path, opener=opener):
                with opener(path, "rt") as stream:
                    return list(parse(stream))

            peers = (
                partial(peer, each)
                for each in (SimpleFastaParser, partial(SeqIO.parse, format="fasta"))
            )
            ours, simple, full = medians([partial(read_sequences, path), *peers], 9)
            report(f"Swiss-Prot 34, {what}", ours, simple, "SimpleFastaParser", 2)
            report(f"Swiss-Prot 34, {what}", ours, full, "SeqIO.parse", 2)


def write_large_alignment(path, share, run):
    """Write 10,000 rows of 10,000 columns, with this share of gaps in multiples of `run`."""
    choose, letters = np.random.default_rng(1), np.frombuffer(b"ACDEFGHIKLMNPQRSTVWY", np.uint8)
    with path.open("wb") as stream:
        for number in range(10_000):
            row = choose.choice(letters, 10_000)
            row[np.repeat(choose.random(10_000 // run) < share, run)] = ord("-")
            lines = (row[start : start + 60].tobytes() for start in range(0, 10_000, 60))
            stream.write(b"\n".join([b">row%d" % number, *lines, b""]))


def load_alignments():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "rows.fasta"

        def ours():
            return read_sequences(path, keep_gaps=True).aligned.as_alignment()

        def peer():
            with path.open() as stream:
                return list(SimpleFastaParser(stream))

        for what, share, run in (("20", 0.02, 10), ("420", 0.7, 5), ("1,600", 0.2, 1)):
            write_large_alignment(path, share, run)
            times = medians([ours, peer], 5)
            report(f"10,000 x 10,000, {what} gaps a row", *times, "SimpleFastaParser", 3.5)


def sample(form, length):
    details = {
        "annotations": {"molecule_type": "DNA"},
        "letter_annotations": {"phred_quality": [9] * length},
    }
    records = [SeqRecord(Seq("ACGT" * (length // 4)), name, name, "", **details) for name in "ab"]
    SeqIO.write(records, stream := io.StringIO(), form)
    return stream.getvalue().encode()


def peak_bytes(run):
    tracemalloc.start()
    run()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def growth():
    for form in FORMATS:
        small, large = (sample(form, length) for length in (100_000, 800_000))
        runs = [partial(parse_sequences, content, form, form) for content in (small, large)]
        quick, slow = medians(runs, 5)
        less, more = map(peak_bytes, runs)
        print(
            f"{form:10} 8 times the residues: time x {slow / quick:4.1f}, "
            f"memory x {more / less:4.1f} ({more / len(large):.1f} x the file)"
        )


def listed_database():
    window = fresh_window()
    window.start_with_example()
    wait_until(lambda: window.document.result and not window.jobs.active)
    records, field = window.sequences.list, window.sequences.filter

    def repaint():
        window.repaint()
        QApplication.processEvents()

    (usual,) = medians([repaint], 20)
    window.loader.open_files([DATABASE])
    pauses, last = [], time.perf_counter()
    while window.jobs.active:
        QApplication.processEvents()
        time.sleep(0.002)
        pauses.append(-last + (last := time.perf_counter()))
    assert len(records.records.shown) == 59_021

    def scroll():
        records.verticalScrollBar().setValue(records.verticalScrollBar().value() + 997)
        QApplication.processEvents()

    keys = [
        seconds(lambda k=key: (QTest.keyClicks(field, k), QApplication.processEvents()))
        for key in "hba_hu"
    ]
    field.clear()
    for what, taken in (
        ("longest pause while loading", max(pauses)),
        ("slowest key in the filter", max(keys)),
        ("a jump of the list", medians([scroll], 20)[0]),
    ):
        print(f"{what:30} {taken * 1000:6.1f} ms, {taken / usual:4.1f} repaints of the window")
    window.close()
    window.jobs.join()


if __name__ == "__main__":
    need_shared_data()
    load_database()
    load_alignments()
    growth()
    listed_database()
