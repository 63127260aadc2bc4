"""The entries of File > Examples. The first is shown at start."""

from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path

from pairlens.alignment.modes import Mode
from pairlens.alignment.presets import PRESETS, Settings
from pairlens.alignment.styles import ESPRIPT, Style
from pairlens.formats.reading.annotations import parse_annotations
from pairlens.formats.reading.maps import parse_maps
from pairlens.formats.reading.motifs import shipped_motifs
from pairlens.formats.reading.sequences import parse_sequences
from pairlens.motifs.motif import Weighting
from pairlens.scoring.gaps import GapModel
from pairlens.sequences.annotation import Annotations
from pairlens.sequences.sequence import Sequence
from pairlens_workbench.model.translation import translatable

_MAPS, _FOLDER = "minisatellite.txt", files("pairlens_resources") / "examples"
DATABASE = Path(str(_FOLDER / "bank.fasta"))


@dataclass(frozen=True, slots=True)
class Example:
    """Sequences and settings that show one thing, with a sentence on what to look at."""

    title: str
    file: str
    settings: Settings
    look_at: str
    motif_weight: float | None = None
    plot: str = "table"
    side_panel: str = "ties"
    pattern: str = ""
    aligns_all: bool = False
    is_spliced: bool = False
    annotation_file: str = ""
    style: Style = Style()
    name: str = ""
    """The name of its command. It is needed only if another example has the same file."""

    @property
    def command(self) -> str:
        return self.name or self.file

    def motifs(self) -> Weighting | None:
        return None if self.motif_weight is None else Weighting(shipped_motifs(), self.motif_weight)

    def records(self) -> tuple[Sequence, ...]:
        content = (_FOLDER / self.file).read_bytes()
        parse = parse_sequences if self.file != _MAPS else parse_maps
        return parse(content, self.file, self.file).records

    def annotations(self) -> Annotations:
        if not (name := self.annotation_file):
            return {}
        return parse_annotations((_FOLDER / name).read_bytes(), name, self.records()).annotations


EXAMPLES = (
    Example(
        translatable("Haemoglobin alpha and beta"),
        "haemoglobin.fasta",
        PRESETS["needle"],
        translatable("Lower the gap costs and watch gaps appear in the path and the alignment."),
    ),
    Example(
        translatable("Human and chicken prion proteins"),
        "prion.fasta",
        PRESETS["water"],
        translatable(
            "In the dot plot, the repeats near the N terminus make a block of parallel lines."
        ),
        plot="dots",
    ),
    Example(
        translatable("An mRNA in its gene (fau)"),
        "fau.embl",
        Settings(Mode.FIT, 20, 0.1),
        translatable(
            "The five exons are the diagonals of the path. Below, each GT-AG intron is folded."
        ),
        is_spliced=True,
    ),
    Example(
        translatable("Repeats, and their many equal alignments"),
        "repeats.fasta",
        PRESETS["needle"],
        translatable(
            "A gap in a repeat has many places. Choose a stretch under Ties, then a variant."
        ),
    ),
    Example(
        translatable("Domains shared by factor XII and fibronectin"),
        "domains.fasta",
        PRESETS["comet"],
        translatable("One alignment shows one shared domain. Click the others, under Local."),
        side_panel="local",
    ),
    Example(
        translatable("A motif that outweighs the plain score"),
        "nucleases.fasta",
        PRESETS["comet"],
        translatable(
            "At weight 2 the alignment jumps to the XPG motif, and scores 150. At 1 it scores 141."
        ),
        motif_weight=2,
        side_panel="motifs",
    ),
    Example(
        translatable("Why both sequences are shuffled"),
        "low-complexity.fasta",
        PRESETS["comet"],
        translatable(
            "Shuffling B alone gives a Z of 8. But A is half serine, "
            "and scores as well in any order."
        ),
        plot="significance",
    ),
    Example(
        translatable("Introns as single gaps"),
        "fau.embl",
        Settings(Mode.SEMIGLOBAL, 20, 4, gap_model=GapModel.LOGARITHMIC),
        translatable(
            "With logarithmic costs each of the four introns is one gap. Compare Gaps: Affine."
        ),
        name="introns",
    ),
    Example(
        translatable("A DP matrix small enough to read"),
        "textbook.fasta",
        Settings(Mode.GLOBAL, 4, 4, match_scores=(4, -4)),
        translatable(
            "Press Cell by Cell, or point at a cell, for its arithmetic. Two arrows are a tie."
        ),
    ),
    Example(
        translatable("Where the gap costs matter"),
        "haemoglobin.fasta",
        PRESETS["needle"],
        translatable(
            "Each region of the map gives one alignment. Click in another to take its costs."
        ),
        plot="stability",
        name="stable",
    ),
    Example(
        translatable("Overruling the aligner by hand"),
        "haemoglobin.fasta",
        PRESETS["needle"],
        translatable(
            "Click a residue just after a gap, and press Ctrl+Left. The cost shows at once."
        ),
        side_panel="hand",
        name="by_hand",
    ),
    Example(
        translatable("A DP matrix turned into an automaton"),
        "textbook.fasta",
        PRESETS["edit"],
        translatable(
            "The orange walk scores the target with one step for each letter. Type another target."
        ),
        plot="automaton",
        name="machine",
    ),
    Example(
        translatable("A search of a small database"),
        "haemoglobin.fasta",
        PRESETS["blastp"],
        translatable(
            "Haemoglobins stand out; worm and plant globins are near chance. Double-click a hit."
        ),
        plot="bank",
        name="small_bank",
    ),
    Example(
        translatable("A peptide found with errors"),
        "globins.fasta",
        PRESETS["water"],
        translatable(
            "The distal histidine's stretch is found in most globins. "
            "Allow more errors for the rest."
        ),
        plot="find",
        pattern="KAHGKKV",
        name="peptide",
    ),
    Example(
        translatable("Globins: a multiple alignment to edit"),
        "globins.fasta",
        PRESETS["needle"],
        translatable(
            "Drag over a few rows to select a block, then drag the block. "
            "The status bar shows what that gains or loses."
        ),
        aligns_all=True,
        name="globin_alignment",
    ),
    Example(
        translatable("Globins: a figure with myoglobin's helices"),
        "globins.fasta",
        PRESETS["needle"],
        translatable(
            "Select residues and press M to mark them. Export figure prints what you see."
        ),
        aligns_all=True,
        annotation_file="globins.tsv",
        style=Style(ESPRIPT),
        name="globin_figure",
    ),
    Example(
        translatable("Globins: a tree of their distances"),
        "globins.fasta",
        PRESETS["needle"],
        translatable(
            "Alpha and beta chains group by chain, not by species. "
            "Click two names to open that pair."
        ),
        plot="family",
    ),
    Example(
        translatable("Minisatellite maps and their history"),
        _MAPS,
        PRESETS["needle"],
        translatable(
            "Step through the history: the arch from B to B shrinks to one unit, "
            "which then mutates."
        ),
    ),
)
