"""Fetches a record by its accession, from UniProt's REST service or NCBI's E-utilities."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from urllib.parse import quote, urlencode

from pairlens.errors import DownloadError, FormatError, LimitError, PairlensError
from pairlens.formats.reading.sequences import Reading, parse_sequences
from pairlens.progress import Progress, ignore_progress, part_of
from pairlens.remote.downloads import NotFound, download

MAX_ACCESSIONS = 100

_ACCESSION = re.compile(r"[A-Z0-9][A-Z0-9_]{2,30}(?:[.-][0-9]{1,4})?")
_UNIPROT_ACCESSION = re.compile(
    r"([OPQ][0-9][A-Z0-9]{3}[0-9]|[A-NR-Z][0-9](?:[A-Z][A-Z0-9]{2}[0-9]){1,2})(?:-[0-9]+)?"
)
_ENTRY_NAME = re.compile(r"[A-Z0-9]{1,10}_(?:[A-Z][A-Z0-9]{2,4}|9[A-Z]{4})")
_NCBI_PROTEIN = re.compile(r"[ANWXYZ]P_|[A-Z]{3}[0-9]|[OPQ][0-9]|[0-9][A-Z0-9]{3}_")
_AS_IN_A_HEADER = re.compile(r"^>?(?:UNIPROT:|NCBI:|(?:SP|TR|REF|GB|EMB|DBJ)\|)?([^|]+).*")
_RECORD_STARTS = (b"LOCUS ", b"ID   ", b">")


class Service(StrEnum):
    """A web service from which records are fetched."""

    UNIPROT = "uniprot"
    NCBI = "ncbi"

    @property
    def label(self) -> str:
        return "UniProt" if self is Service.UNIPROT else "NCBI"

    @property
    def root(self) -> str:
        """The service's base URL. An environment variable can name a mirror."""
        default = (
            "https://rest.uniprot.org"
            if self is Service.UNIPROT
            else "https://eutils.ncbi.nlm.nih.gov/entrez/eutils"
        )
        return (os.environ.get(f"PAIRLENS_{self.name}_URL") or default).rstrip("/")

    @classmethod
    def of(cls, accession: str) -> "Service":
        is_uniprot = _UNIPROT_ACCESSION.fullmatch(accession) or _ENTRY_NAME.fullmatch(accession)
        return cls.UNIPROT if is_uniprot else cls.NCBI


@dataclass(frozen=True, slots=True)
class Fetched:
    """A fetched record, both as it was sent and as it was parsed."""

    content: bytes
    """The record as the service sent it."""
    reading: Reading


def split_accessions(typed: str) -> list[str]:
    """Split typed text into accessions, and check them all.

    This happens before any is sent, so that a sequence pasted by mistake stays on this computer.
    """
    words = re.findall(r"[^\s,;]+", typed.upper())
    accessions = list(dict.fromkeys(_AS_IN_A_HEADER.sub(r"\1", word) for word in words))
    if not accessions:
        raise FormatError("Give an accession, such as P69905 or NM_000518.5.")
    if len(accessions) > MAX_ACCESSIONS:
        raise LimitError(f"At most {MAX_ACCESSIONS} accessions are fetched at once.")
    for accession in accessions:
        if accession.isalpha() or not _ACCESSION.fullmatch(accession):
            raise FormatError(
                f"{accession[:40]!r} is not an accession, such as P69905 or NM_000518.5."
            )
    return accessions


def fetch(
    accession: str, service: Service | None = None, progress: Progress = ignore_progress
) -> Fetched:
    """Fetch an accession from `split_accessions`. By default its form decides the service."""
    service = service or Service.of(accession)
    for address in _addresses(accession, service):
        try:
            content = download(address, service.label, progress)
        except NotFound:
            continue
        except DownloadError as error:
            raise DownloadError(f"{accession} was not fetched. {error}") from None
        if content.lstrip().startswith(_RECORD_STARTS):
            source = f"{accession} from {service.label}"
            return Fetched(
                content, _checked(parse_sequences(content, source, accession, progress), accession)
            )
        if content.lstrip().startswith(b"<") and b"<ERROR>" not in content:
            raise DownloadError(
                f"{service.label} sent a web page in place of {accession}. "
                "Does this network ask you to log in?"
            )
    # Both services answer for some unknown or deleted entries with success and no record.
    raise NotFound(f"{service.label} has no entry {accession}, or has withdrawn it.")


def fetch_each(
    accessions: list[str], service: Service | None, progress: Progress
) -> Iterator[Fetched | PairlensError]:
    """Yield each accession's record, or its error.

    One that fails does not stop the others, but a service that fails is not asked again.
    """
    failed: set[Service] = set()
    for place, accession in enumerate(accessions):
        asked = service or Service.of(accession)
        if asked in failed:
            yield DownloadError(f"Nor was {accession}.")
            continue
        try:
            share = part_of(progress, place / len(accessions), (place + 1) / len(accessions))
            yield fetch(accession, asked, share)
        except PairlensError as error:
            if isinstance(error, DownloadError) and not isinstance(error, NotFound):
                failed.add(asked)
            yield error


def _addresses(accession: str, service: Service) -> list[str]:
    if service is Service.UNIPROT:  # an isoform has a sequence but no entry of its own
        ending = "fasta" if "-" in accession else "txt"
        return [f"{service.root}/uniprotkb/{quote(accession)}.{ending}"]
    # A plain "gb" would list the parts of a genome in place of its residues.
    databases = [("nuccore", "gbwithparts"), ("protein", "gp")]
    asked = {"id": accession, "retmode": "text", "tool": "pairlens"}
    return [
        f"{service.root}/efetch.fcgi?{urlencode({'db': database, 'rettype': form} | asked)}"
        for database, form in (databases[::-1] if _NCBI_PROTEIN.match(accession) else databases)
    ]


def _checked(reading: Reading, accession: str) -> Reading:
    record = reading.records[0]
    if accession in f"{record.id} {record.description}".upper():
        return reading
    return replace(reading, notices=(*reading.notices, f"{accession} leads to {record.id}."))
