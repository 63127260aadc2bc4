"""Declares the actions for plasmids, codons and introns."""

from functools import partial

from pairlens.formats.delimited import DELIMITERS, format_rows
from pairlens.formats.reports.spliced import exon_rows, format_exons_gff3
from pairlens.progress import Progress
from pairlens.projects.inputs import A, B
from pairlens_workbench.features.genes.circle_controller import CircleController
from pairlens_workbench.features.genes.gene_controller import GeneController, spliced
from pairlens_workbench.framework.action import Action, Menu, Section, export_section
from pairlens_workbench.framework.context import Context
from pairlens_workbench.framework.feature import WindowFeature
from pairlens_workbench.model.examples import Example
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets.file_saver import LIST_TYPES
from pairlens_workbench.widgets.save_dialog import FileType


class GenesFeature(WindowFeature):
    """What only DNA and RNA have: circles, codons and introns."""

    def __init__(self, context: Context) -> None:
        super().__init__(context)
        self.circles = CircleController(context.document, context.jobs)
        self.genes = GeneController(context.document, context.jobs, context.editing)

    def sections(self) -> list[Section]:
        document, genes, pair = self.context.document, self.genes, self._needs_pair

        def is_folded() -> bool:
            version = document.edits.version if document.edits else None
            return version is not None and bool(version.gap_layout.hidden)

        actions = [
            Action("codons", tr("Align by &Codons"), genes.align_codons),
            Action(
                "codon_edits",
                tr("&Edit by Whole Codons"),
                genes.toggle_codon_edits,
                checked=lambda: self.context.editing.step == 3,
            ),
            Action(
                "translate_rows",
                tr("T&ranslate the Alignment"),
                genes.translate_alignment,
                unavailable_reason=self.context.needs_all_rows,
            ),
            Action(
                "spliced",
                tr("Align a &Transcript to Its Gene"),
                genes.align_spliced,
                unavailable_reason=pair,
            ),
            Action(
                "fold",
                tr("&Fold Long Gaps"),
                genes.toggle_folds,
                checked=is_folded,
                unavailable_reason=pair,
            ),
            self._topology(A, "circular_a", tr("&A Is Circular")),
            self._topology(B, "circular_b", tr("&B Is Circular")),
        ]
        exons = Action("exons", tr("Exons as GFF3…"), self._save_exons, unavailable_reason=pair)
        needs = self._needs_nucleotides
        return [
            Section(
                Menu.ALIGN, 2, actions, submenu=tr("Genes and Plasmids"), unavailable_reason=needs
            ),
            export_section(5, [exons], unavailable_reason=needs),
        ]

    def show_example(self, example: Example) -> None:
        if example.is_spliced:
            self.genes.align_spliced(is_example=True)

    def _needs_nucleotides(self) -> str:
        inputs = self.context.document.inputs
        if self.context.document.shows_reads:
            return tr("This does not apply to the reads of a clone.")
        is_met = inputs.has_pair and inputs.has_nucleotides and not inputs.is_of_maps
        return "" if is_met else tr("This needs two or more sequences of DNA or RNA.")

    def _needs_pair(self) -> str:
        is_alone = self.context.document.inputs.alignment is None
        return "" if is_alone else tr("This needs a pair that is not part of a multiple alignment.")

    def _topology(self, side: int, name: str, text: str) -> Action:
        def is_circle() -> bool:
            record = self.context.document.inputs.record(side)
            return record is not None and record.circular

        return Action(name, text, partial(self.circles.toggle, side), checked=is_circle)

    def _save_exons(self) -> None:
        inputs = self.context.document.inputs

        def content(form: str, progress: Progress) -> tuple[str, tuple[str, ...]]:
            found = spliced(inputs, progress)
            if form in DELIMITERS:
                return format_rows(exon_rows(found), DELIMITERS[form]), found.notices
            return format_exons_gff3(found), found.notices

        types = [FileType("gff3", "GFF3", (".gff3", ".gff")), *LIST_TYPES]
        self.context.saver.save_as_last("exons", tr("Export the exons"), "exons", types, content)
