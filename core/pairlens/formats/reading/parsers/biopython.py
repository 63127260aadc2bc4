"""Reads SnapGene maps, FASTQ and the annotations of database entries through Biopython.

Its parsers raise errors of many classes, so all are caught.
"""

import io
import re
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from pairlens.errors import FormatError
from pairlens.formats.reading.parsers.letters import all_letters, is_row, row_letters
from pairlens.formats.reading.parsers.origin import Origin, RawRecord, last_line, line_at
from pairlens.sequences.features import Feature, Span

_NAMING = (
    "label",
    "ligand",
    "standard_name",
    "region_name",
    "gene",
    "product",
    "locus_tag",
    "site_type",
)
_NOT_NAMES = ("by similarity", "potential", "probable", "removed")
_BONDS = ("DISULFID", "CROSSLNK")
"""The two positions of these features are the ends of a bond, not of a range."""
# Biopython fails on the references and dates of old entries, and those are not kept anyway.
_GENBANK_ASIDES = re.compile(
    r"(?m)^(?:KEYWORDS|SOURCE|REFERENCE|COMMENT|DBLINK|DBSOURCE).*\n(?:[ \t].*\n|\n)*"
)
_EMBL_ASIDES = re.compile(r"(?m)^(?:R[A-Z]|O[A-Z]|DT|DR|CC|KW|GN|PE)(?: .*)?\n")
_LONGEST_NAME = 60
_HUSHING = threading.Lock()


def snapgene_records(data: bytes, origin: Origin) -> Iterator[RawRecord]:
    from Bio import SeqIO

    try:
        with _hushed():
            record = SeqIO.read(io.BytesIO(data), "snapgene")
        letters = str(record.seq) if record.seq.defined else ""
        if not is_row(letters):
            raise ValueError("its residues are not letters")
    except Exception as error:
        raise FormatError(
            f"{origin.source} is a cut-off or damaged SnapGene file: {_cause(error)}."
        ) from None
    yield _annotated(record, RawRecord(origin.name, "", letters), origin)


def fastq_records(text: str, origin: Origin) -> Iterator[RawRecord]:
    from Bio.SeqIO.QualityIO import FastqGeneralIterator

    stream = _stream(text)
    origin.note("the quality scores are not used")
    try:
        for title, letters, _ in FastqGeneralIterator(stream):
            name, *description = title.split(None, 1) or [origin.name]
            if not all_letters(letters) and not is_row(letters):
                row_letters(letters, line_at(text, text.find(letters[:20])), origin)
            # Here a full stop is a base that was not called, and no gap.
            yield RawRecord(name, "".join(description), letters.replace(".", "?"))
    except ValueError as error:
        line = min(line_at(text, stream.tell() - 1), last_line(text))
        origin.refuse(line, f"this FASTQ record is cut off or damaged: {_cause(error)}")


def annotations(head: str, form: str, plain: RawRecord, origin: Origin) -> RawRecord:
    """Add the description and features from an entry's header to its residues.

    If the header cannot be parsed, the residues are kept and a notice says so.
    """
    from Bio import SeqIO

    head = (_GENBANK_ASIDES if form == "genbank" else _EMBL_ASIDES).sub("", head)
    without_features = re.sub(r"(?m)^(?:FT.*\n|FEATURES.*\n(?:[ \t].*\n)*)", "", head)
    cause = ""
    for text in (head, without_features):
        try:
            with _hushed():
                record = SeqIO.read(io.StringIO(text), form)
        except Exception as error:
            cause = cause or _cause(error)
            continue
        if cause:
            origin.note(f"the features of {plain.id} could not be read ({cause})")
        if form == "swiss":  # people know a protein by its entry name
            record.description = f"{record.name} {record.description}"
        return _annotated(record, plain, origin)
    origin.note(f"only the name and the residues of {plain.id} could be read ({cause})")
    return plain


def _annotated(record: Any, plain: RawRecord, origin: Origin) -> RawRecord:
    features = []
    for feature in record.features:
        if spans := _spans(feature, len(plain.letters)):
            features.append(_feature(feature, spans))
        else:
            origin.note("features with no clear place on their own sequence were left out")
    unnamed = not record.id or record.id.startswith("<unknown") or record.id in (".", "unnamed")
    return RawRecord(
        plain.id if unnamed else record.id,
        record.description.replace("<unknown description>", ""),
        plain.letters,
        tuple(features),
        circular=plain.circular or record.annotations.get("topology") == "circular",
    )


def _spans(feature: Any, length: int) -> tuple[Span, ...]:
    try:
        spans = [(int(p.start), int(p.end)) for p in feature.location.parts if not p.ref]
    except (AttributeError, TypeError):  # no location, or one with an unknown end
        return ()
    if feature.type in _BONDS and len(spans) == 1 and spans[0][1] - spans[0][0] > 1:
        spans = [(spans[0][0], spans[0][0] + 1), (spans[0][1] - 1, spans[0][1])]
    # A site between two residues covers both.
    spans = [(start - (start == stop), stop + (start == stop)) for start, stop in spans]
    clipped = ((max(start, 0), min(stop, length)) for start, stop in spans)
    return tuple((start, stop) for start, stop in clipped if start < stop)


def _feature(feature: Any, spans: tuple[Span, ...]) -> Feature:
    def said(key: str) -> str:
        value = feature.qualifiers.get(key) or ""
        text = "; ".join(map(str, value)) if isinstance(value, list) else str(value)
        return " ".join(text.replace("\\", " ").split())  # Vector NTI writes a space as a backslash

    note = said("note") or said("description")
    name = next(filter(None, map(said, _NAMING)), "")
    if feature.type in ("exon", "intron") and said("number"):
        name = f"{feature.type} {said('number')}"
    if not name and len(first := note.partition(";")[0].rstrip(".")) <= _LONGEST_NAME:
        name = "" if first.lower() in _NOT_NAMES else first
    details = dict.fromkeys(
        each for each in (said("product"), note) if each.rstrip(".") not in ("", name)
    )
    return Feature(feature.type, spans, feature.location.strand or 0, name, "; ".join(details))


def _stream(text: str) -> io.StringIO:
    stream = io.StringIO(text.rstrip() + "\n")
    stream.seek(len(text) - len(text.lstrip()))
    return stream


@contextmanager
def _hushed() -> Iterator[None]:
    """Silence Biopython's warnings, whose causes are checked here instead.

    The warning filter is global, hence the lock.
    """
    with _HUSHING, warnings.catch_warnings(action="ignore"):
        yield


def _cause(error: Exception) -> str:
    return " ".join(str(error).split())[:120].rstrip(".") or "its layout is not as expected"
