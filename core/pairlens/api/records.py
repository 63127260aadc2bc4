"""Translates a sequence, and fetches records from UniProt and NCBI."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from pairlens.api.arguments import SequenceArgument, as_sequence
from pairlens.errors import DownloadError, PairlensError, member_named
from pairlens.formats.text import decode_as_is
from pairlens.progress import Progress, ignore_progress
from pairlens.remote.accessions import Service, fetch_each, split_accessions
from pairlens.sequences import translation
from pairlens.sequences.kinds import Kind
from pairlens.sequences.maps import refuse_maps
from pairlens.sequences.sequence import Sequence


def translate(
    sequence: SequenceArgument,
    frame: int = 1,
    code: int | str = 1,
    *,
    kind: Kind | str | None = None,
) -> Sequence:
    """Translate DNA or RNA in frame 1, 2 or 3, or in -1, -2 or -3 on the other strand.

    `code` is the number of one of NCBI's genetic codes, or the start of its name. A stop is `*`,
    but a final one is dropped.

    >>> translate("ATGGCTTGAAAA", code="vertebrate").residues
    'MAWK'
    """
    record = as_sequence(sequence, "sequence", kind)
    refuse_maps(record)
    return translation.translate(record, frame, translation.find_code(str(code)))


@dataclass(frozen=True, slots=True)
class FetchedRecords:
    """The records that `fetch` downloaded. It can be used like a list of them."""

    records: tuple[Sequence, ...] = field(repr=False)
    text: str = field(repr=False)
    """The records as the services sent them."""
    failures: tuple[str, ...]
    """Why each of the other accessions was not fetched."""
    notices: tuple[str, ...]

    def __len__(self) -> int:
        return len(self.records)

    def __getitem__(self, index: int) -> Sequence:
        return self.records[index]

    def __iter__(self) -> Iterator[Sequence]:
        return iter(self.records)


def fetch(
    accessions: Iterable[str],
    service: Service | str | None = None,
    *,
    keep_going: bool = False,
    progress: Progress = ignore_progress,
) -> FetchedRecords:
    """Download one or several records, with their features, from "uniprot" or "ncbi".

    By default the form of each accession tells the service. An accession that fails raises an
    error, unless `keep_going` is set: then it is listed in the result's `failures`.
    """
    typed = accessions if isinstance(accessions, str) else " ".join(map(str, accessions))
    service = member_named(Service, service, "service", DownloadError) if service else None
    fetched, failures = [], []
    for outcome in fetch_each(split_accessions(typed), service, progress):
        if not isinstance(outcome, PairlensError):
            fetched.append(outcome)
        elif keep_going:
            failures.append(str(outcome))
        else:
            raise outcome
    return FetchedRecords(
        records=tuple(record for each in fetched for record in each.reading.records),
        text="".join(decode_as_is(each.content, "The record").strip() + "\n" for each in fetched),
        failures=tuple(failures),
        notices=tuple(notice for each in fetched for notice in each.reading.notices),
    )
