"""Database, instrument and alignment formats: recognised by their content, read by Biopython."""

import io
import re
import warnings
from dataclasses import dataclass

from pairlens.errors import FormatError
from pairlens.formats.fasta import RawRecord


@dataclass(frozen=True, slots=True)
class Format:
    name: str
    biopython_name: str
    signature: str


_BINARY = (Format("ABI", "abi", "ABIF"), Format("SnapGene", "snapgene", r"\t\0\0\0\x0eSnapGene"))
_TEXT = (
    Format("GenBank", "genbank", r"LOCUS\s"),
    Format("Swiss-Prot", "swiss", r"ID   .* AA\.\s*\n"),
    Format("EMBL", "embl", r"ID   "),
    Format("FASTQ", "fastq", r"@"),
    Format("PIR", "pir", r">(P1|F1|D1|DL|DC|RL|RC|N1|N3|XX);"),
    Format("Clustal", "clustal", r"(CLUSTAL|MUSCLE|PROBCONS)\b.*alignment|CLUSTAL "),
    Format("Stockholm", "stockholm", r"# STOCKHOLM"),
    Format("EMBOSS", "emboss", r"#{30,}\s*\n# Program:|#={30,}\s*\n"),
    Format("NEXUS", "nexus", r"(?i:#NEXUS)"),
    Format("MSF", "msf", r"(?!>)(.*\n){0,20}?.*\bMSF: *\d+"),
)


def binary_format(data: bytes) -> Format | None:
    start = data[:16].decode("latin-1")
    return next((each for each in _BINARY if re.match(each.signature, start)), None)


def text_format(text: str, source: str) -> Format | None:
    start = text.lstrip()[:4000]
    if re.match(r"\d+[ \t]+\d+[ \tA-Z]{0,4}\n", start):
        # Its variants cannot be told apart by their first lines, and a wrong guess misreads.
        raise FormatError(f"{source} looks like PHYLIP, which cannot be read. Save it as FASTA.")
    return next((each for each in _TEXT if re.match(each.signature, start)), None)


def database_records(
    content: bytes | str, found: Format, name: str, source: str, notices: list[str]
) -> list[RawRecord]:
    from Bio import BiopythonWarning, SeqIO

    if isinstance(content, str) and found.name == "GenBank":
        content = re.sub(r"(?ms)^\s*LOCUS\s.*?(?=^LOCUS\s|\Z)", _mend_locus_line, content)
    stream = io.BytesIO(content) if isinstance(content, bytes) else io.StringIO(content.lstrip())
    try:
        with warnings.catch_warnings(record=True) as complaints:
            warnings.simplefilter("always", BiopythonWarning)
            records = [
                RawRecord(
                    name if str(record.id).startswith("<unknown") else record.id,
                    record.description.replace("<unknown description>", ""),
                    str(record.seq) if record.seq.defined else "",
                )
                for record in SeqIO.parse(stream, found.biopython_name)
            ]
    except UnicodeEncodeError as error:
        raise FormatError(
            f"{source} has {error.object[error.start]!r} among its residues."
        ) from None
    except Exception as error:  # Biopython's parsers raise errors of many classes
        cause = str(error).strip().split("\n")[0] or "it is cut off or damaged"
        raise FormatError(f"{source} looks like {found.name} but cannot be read: {cause}") from None
    for complaint in complaints:
        message = str(complaint.message).split("\n")[0]
        if re.search("Premature end|Expected sequence length", message):
            raise FormatError(f"{source} is an incomplete {found.name} file: {message}")
    if found.name == "EMBOSS":
        notices.append(f"{source}: the residues that it shows are numbered from 1.")
    if found.name == "ABI":
        notices.append(f"{source}: the base calls were read whole, without trimming.")
    return records


def _mend_locus_line(record: re.Match[str]) -> str:
    """Biopython wants this line in its columns, which plasmid editors and assemblers ignore."""
    line, _, rest = record[0].lstrip().partition("\n")
    fields = re.match(r"LOCUS\s+(.*?)(\s*)(\d+)\s+(bp|aa)\b", line)
    if not fields:
        return record[0]
    name, apart, length, unit = fields.groups()
    if not apart:  # the name runs into the length, so only the residues can tell it
        residues = re.split(r"(?m)^ORIGIN.*", rest, maxsplit=1)[-1]
        counted = str(len(re.sub("[^A-Za-z]", "", residues)))
        name, length = (name + length).removesuffix(counted), counted
    name = "_".join(name.split()) or "unnamed"
    molecule = "DNA" if unit == "bp" else ""
    line = f"LOCUS       {name:16} {length:>11} {unit}    {molecule:7} linear   UNK 01-JAN-1980"
    return f"{line}\n{rest}"
