"""Checks the reads of a clone against its reference."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace

from pairlens.api.arguments import SequenceArgument, as_sequence
from pairlens.api.paths import as_path, names_file
from pairlens.api.reading import FileArgument, content_of
from pairlens.api.sets import is_file
from pairlens.clones.check import CloneCheck, check_clone
from pairlens.errors import FormatError, SequenceError
from pairlens.formats.reading.reads import parse_reads
from pairlens.progress import Progress, ignore_progress
from pairlens.sequences.maps import refuse_maps
from pairlens.sequences.reads import Read
from pairlens.sequences.translation import find_code
from pairlens.threads import thread_count


def differences(
    reference: SequenceArgument,
    reads: "FileArgument | SequenceArgument | Iterable[FileArgument | SequenceArgument]",
    *,
    circular: bool | None = None,
    code: int | str = 1,
    threads: int | None = None,
    progress: Progress = ignore_progress,
) -> CloneCheck:
    """Trim, turn and align the reads of a clone, and list how they differ from the reference.

    A read is an AB1, SCF, FASTQ or FASTA file, or a sequence, which may be a whole plasmid. One
    that is damaged, failed or unrelated is set aside, unless no file can be read at all. The
    reference is `circular` if its record says so. `code` is the genetic code of its CDS features.

    >>> found = differences("GATTACAGGCTTAACGTAGCATCG", "GATTACAGGCATAACGTAGCATCG")
    >>> [(each.position, each.reference, each.alternative) for each in found.differences]
    [(11, 'T', 'A')]
    """
    record = as_sequence(reference, "reference")
    refuse_maps(record)
    record = record if circular is None else replace(record, circular=circular)
    is_list = isinstance(reads, Iterable) and not is_file(reads) and not hasattr(reads, "id")
    given = list(reads) if is_list else [reads]  # type: ignore[arg-type]
    found, table = reads_of(given), find_code(str(code))
    return check_clone(record, found, table, thread_count(threads), progress)


def reads_of(given: Iterable[object], taken: Iterable[str] = ()) -> list[tuple[str, Read | str]]:
    """Return each read with the name of its file. No two have one name, or one that is `taken`."""
    found = [read for number, each in enumerate(given, 1) for read in _reads_of(each, number)]
    if not found:
        raise SequenceError("No read was given.")
    if all(isinstance(read, str) for _, read in found):
        raise FormatError(" ".join(str(read) for _, read in found[:5]))
    return _named_apart(found, taken)


def _reads_of(given: object, number: int) -> Iterator[tuple[str, Read | str]]:
    """Yield each read with the name of its file, or else why the file cannot be read."""
    is_letters = isinstance(given, str) and given.isalpha() and not names_file(as_path(given))
    if is_letters or not is_file(given):
        record = as_sequence(given, f"read{number}")  # type: ignore[arg-type]
        yield record.id, Read(record.id, record.residues)
        return
    content = content_of(given)  # type: ignore[arg-type]
    try:
        yield from (
            (content.source, x) for x in parse_reads(content.data, content.source, content.name)
        )
    except FormatError as error:
        yield content.source, str(error)


def _named_apart(
    found: list[tuple[str, Read | str]], taken: Iterable[str]
) -> list[tuple[str, Read | str]]:
    seen = Counter(taken)
    for index, (file, read) in enumerate(found):
        if isinstance(read, Read):
            seen[read.name] += 1
            if seen[read.name] > 1:
                found[index] = file, replace(read, name=f"{read.name}_{seen[read.name]}")
    return found
