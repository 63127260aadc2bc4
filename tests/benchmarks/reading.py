"""Loading Swiss-Prot 34, how reading grows with size, and the window with the whole bank listed."""

import gzip
import io
import tempfile
import time
import tracemalloc
from functools import partial
from pathlib import Path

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
    growth()
    listed_database()
