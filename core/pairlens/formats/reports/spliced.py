"""A transcript in its gene as plain data, as a table, as text and as GFF3."""

from typing import Any
from urllib.parse import quote

from pairlens.formats.delimited import Rows, format_rows
from pairlens.formats.reports.alignments import alignment_report
from pairlens.splicing.spliced import SplicedAlignment

_BLOCK = 60


def spliced_report(found: SplicedAlignment) -> dict[str, Any]:
    order = -1 if found.strand == "-" else 1
    return alignment_report(found.alignment) | {
        "strand": found.strand,
        "exons": [[start + 1, stop] for start, stop in found.exons],
        "splice_sites": found.splice_sites[::order],
        "antisense": found.is_antisense,
    }


def exon_rows(found: SplicedAlignment) -> Rows:
    """Yield the exons in the order of the transcript, each with the intron that follows it."""
    (transcript, gene), sites = found.alignment.sequences, found.splice_sites
    yield ["exon", "start", "end", "transcript_start", "transcript_end", "identity", "next_intron"]
    for number, exon in enumerate(found.parts, 1):
        yield [
            number,
            *sorted(gene.positions(*exon.gene)),
            *transcript.positions(*exon.transcript),
            round(exon.identity, 3),
            sites[number - 1] if number <= len(sites) else "",
        ]


def format_spliced(found: SplicedAlignment) -> str:
    """Return the table of exons, and the alignment with each intron folded into one line."""
    alignment, sites = found.alignment, found.splice_sites
    (transcript, gene), count = alignment.sequences, len(found.parts)
    exons = f"{count} exon{'s' * (count > 1)}"
    lines = [f"{transcript.id} has {exons} in {gene.id}, on strand {found.strand}.", ""]
    lines.append(format_rows(exon_rows(found), "\t"))
    width = max(len(transcript.id), len(gene.id))
    for number, exon in enumerate(found.parts):
        if number:
            length = exon.gene[0] - found.parts[number - 1].gene[1]
            lines += [f"Intron {number}: {length:,} bases, {sites[number - 1]}", ""]
        done = [exon.transcript[0], exon.gene[0]]
        for start in range(*exon.columns, _BLOCK):
            rows = [row[start : min(start + _BLOCK, exon.columns[1])] for row in alignment.rows]
            for side, (sequence, row) in enumerate(zip(alignment.sequences, rows, strict=True)):
                before, done[side] = done[side], done[side] + len(row.replace("-", ""))
                first, last = sequence.positions(before, done[side])
                lines.append(f"{sequence.id:{width}} {first:8} {row} {last}")
            pairs = zip(*(row.replace("U", "T") for row in rows), strict=True)
            lines.insert(-1, " " * (width + 10) + "".join(" |"[x == y] for x, y in pairs))
            lines.append("")
    return "\n".join(lines)


def format_exons_gff3(found: SplicedAlignment) -> str:
    """Return an mRNA with its exons, on the strand that its splice sites show."""
    transcript, gene = found.alignment.sequences
    name, exons = quote(transcript.id, ".:^*$@!+_?-|"), found.exons
    strand = "-" if gene.reverse != found.is_antisense else "+"
    features = [("mRNA", exons[0][0], exons[-1][1], f"ID={name};Name={name}")]
    features += [("exon", start, stop, f"Parent={name}") for start, stop in exons]
    place = quote(gene.id, ".:^*$@!+_?-|")
    lines = (
        f"{place}\tPairlens\t{kind}\t{start + 1}\t{stop}\t.\t{strand}\t.\t{attributes}\n"
        for kind, start, stop, attributes in features
    )
    return "##gff-version 3\n" + "".join(lines)
