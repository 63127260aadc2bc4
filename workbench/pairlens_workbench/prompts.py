"""The commands that open a dialog over the window."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QFileDialog

from pairlens.motifs.motif import Motif
from pairlens_workbench.dialogs.derive import DeriveDialog
from pairlens_workbench.dialogs.distances import DistancesDialog
from pairlens_workbench.dialogs.fetch import FetchDialog
from pairlens_workbench.dialogs.manual import ManualDialog
from pairlens_workbench.dialogs.motif import MotifDialog
from pairlens_workbench.dialogs.paste import PasteDialog
from pairlens_workbench.dialogs.prosite import PrositeDialog
from pairlens_workbench.dialogs.repeats import RepeatsDialog
from pairlens_workbench.dialogs.survey import SurveyDialog
from pairlens_workbench.dialogs.translate import TranslateDialog

if TYPE_CHECKING:
    from pairlens_workbench.window import Window


def open_files(window: "Window", *, as_maps: bool = False) -> None:
    title = window.tr("Open maps") if as_maps else window.tr("Open sequences or a project")
    if names := QFileDialog.getOpenFileNames(window, title)[0]:
        window.loader.open_files([Path(name) for name in names], as_maps=as_maps)


def show_manual(window: "Window") -> None:
    ManualDialog(window).show()


def type_in(window: "Window") -> None:
    PasteDialog(window.loader, window.jobs, window).open()


def fetch(window: "Window") -> None:
    FetchDialog(window.loader, window.jobs, window).open()


def translate(window: "Window") -> None:
    TranslateDialog(window.document, window.jobs, window).open()


def cut_repeats(window: "Window") -> None:
    RepeatsDialog(window.document, window.jobs, window).open()


def search_database(window: "Window") -> None:
    window.show_tab(window.database)
    window.database.choose_database()


def compare_database(window: "Window") -> None:
    window.show_tab(window.proteome)
    window.proteome.choose_files()


def derive_matrix(window: "Window") -> None:
    DeriveDialog(window.scorings, window.jobs, window).open()


def show_distances(window: "Window") -> None:
    if result := window.document.result:
        DistancesDialog(window.document, result.alignment.sequences, window.jobs, window).open()


def edit_motif(window: "Window", motif: Motif | None = None) -> None:
    window.others.setCurrentWidget(window.motifs)
    MotifDialog(window.document, window.motif_finder, window.jobs, motif, window).open()


def open_motifs(window: "Window") -> None:
    title = window.tr("Open prosite.dat or a list of patterns")
    if name := QFileDialog.getOpenFileName(window, title)[0]:
        window.others.setCurrentWidget(window.motifs)
        window.motif_finder.load(Path(name))


def offer_prosite(window: "Window") -> None:
    window.others.setCurrentWidget(window.motifs)
    PrositeDialog(window.motif_finder, window.jobs, window).open()


def survey_motifs(window: "Window") -> None:
    inputs, weighting = window.document.inputs, window.motif_finder.weighting
    SurveyDialog(inputs, weighting, window.jobs, window.exporter.save_rows, window).open()
