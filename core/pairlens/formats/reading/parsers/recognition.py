"""Recognises a format by its content, and hands the content to that format's parser."""

import re
from collections.abc import Callable, Iterable

from pairlens.errors import FormatError
from pairlens.formats.reading.parsers import blocks, dot_bracket, phylip, structures
from pairlens.formats.reading.parsers.bare import bare_records
from pairlens.formats.reading.parsers.biopython import fastq_records, snapgene_records
from pairlens.formats.reading.parsers.emboss_reports import emboss_records
from pairlens.formats.reading.parsers.entries import entry_records, has_entries
from pairlens.formats.reading.parsers.fasta import fasta_records, has_header
from pairlens.formats.reading.parsers.mega import mega_records
from pairlens.formats.reading.parsers.nexus import nexus_records
from pairlens.formats.reading.parsers.origin import Origin, Purpose, Record
from pairlens.formats.reading.parsers.traces import ABI_START, SCF_START, trace_records
from pairlens.formats.text import decode, tidy

Reader = Callable[[str, Origin], Iterable[Record]]

_BINARY = {
    ABI_START: trace_records,
    SCF_START: trace_records,
    b"\t\0\0\0\x0eSnapGene": snapgene_records,
}
_BY_START: tuple[tuple[str | re.Pattern[str], Reader], ...] = (
    (r"@", fastq_records),
    (structures.MMCIF_START, structures.mmcif_records),
    (dot_bracket.START, dot_bracket.dot_bracket_records),
    (blocks.CLUSTAL_HEADING, blocks.clustal_records),
    (r"# ?STOCKHOLM", blocks.stockholm_records),
    (r"#{30,}\s*\n# Program:|#={30,}\s*\n", emboss_records),
    (r"(?i:#NEXUS)", nexus_records),
    (r"(?i:#mega)", mega_records),
    (r"(?!>)(?:.*\n){0,40}?.*\bMSF: *\d+", blocks.msf_records),
    (phylip.HEADING, phylip.phylip_records),
)
_OTHER_SORTS = (
    (r"@(?:HD|SQ|PG|RG|CO)\t", "a SAM file of mapped reads. Convert it to FASTA or FASTQ"),
    (r"##fileformat=VCF", "a VCF file, which lists variants and holds no sequence"),
    (r"T?BLAST[NPX] \d|RID: ", "a BLAST report. Download its sequences as FASTA"),
    (r"\(.*,.*(?:\);|:\d)", "a tree (Newick), and holds no sequence"),
    (r"HMMER\d", "a HMMER profile, and holds no sequence"),
    (r"\{\s*\"|\[\s*\{", "JSON, not a sequence file"),
)


def raw_records(content: bytes | str, origin: Origin) -> Iterable[Record]:
    if isinstance(content, bytes):
        for magic, read in _BINARY.items():
            if content.startswith(magic):
                return read(content, origin)
        if origin.purpose is not Purpose.SEQUENCES and content.startswith((b">", b"#")):
            # MMseqs2, and so ColabFold, ends an A3M file with one zero byte.
            content = content[:-1] if content.endswith(b"\n\0") else content
        text = decode(content, origin.source, origin.note)
    else:
        text = tidy(content, origin.source, origin.note)
    if not (visible := re.search(r"\S", text)):
        raise FormatError(f"{origin.source} is empty.")
    start = text[visible.start() : visible.start() + 4000]
    for signature, sort in _OTHER_SORTS:
        if re.match(signature, start):
            raise FormatError(f"{origin.source} is {sort}.")
    if structures.is_pdb(start, text):
        return structures.pdb_records(text, origin)
    for pattern, reader in _BY_START:
        if re.match(pattern, start):
            return reader(text, origin)
    if start.startswith("##gff-version"):
        _, mark, fasta = text.partition("\n##FASTA")
        if not mark:
            raise FormatError(
                f"{origin.source} is a GFF file of features, with no sequence. It can mark rows."
            )
        origin.note("its GFF features were not read")
        return fasta_records(fasta, origin, text.count("\n", 0, len(text) - len(fasta)) + 1)
    if start.startswith('">') or '\n">' in start:
        origin.note("the quotes that a spreadsheet put around its lines were dropped")
        text = re.sub(r'(?m)^"|"[ \t]*$', "", text)
    if has_entries(text):
        return entry_records(text, origin)
    return (fasta_records if has_header(text) else bare_records)(text, origin)
