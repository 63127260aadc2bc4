"""Lists the motifs that occur or that match a search, with the occurrences that A and B could
pair."""

from PySide6.QtCore import QEvent, QSignalBlocker, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QIcon, QKeyEvent, QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import (
    QApplication,
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTreeWidget,
    QTreeWidgetItem,
)

from pairlens.figures.motif_marks import colours_of_motifs, motif_colours
from pairlens.figures.scales import number, signed
from pairlens.motifs.motif import Motif
from pairlens.weighting.occurrences import Match, Occurrences
from pairlens_workbench.features.motifs.controller import MotifController
from pairlens_workbench.features.motifs.row_counts_controller import RowCountsController
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.labels import format_expected, format_residue_span, plain_tooltip
from pairlens_workbench.model.realign_controller import RealignController
from pairlens_workbench.model.translation import tr
from pairlens_workbench.widgets import theme
from pairlens_workbench.widgets.sorted_list import Index

NAME, IN_A, IN_B, CHANCE, IN_ROWS = range(5)
_MAX_MOTIFS, _MAX_MATCHES = 200, 40
_ON, _OFF = Qt.CheckState.Checked, Qt.CheckState.Unchecked


class _OutlinedTicks(QStyledItemDelegate):
    """Outlines the check boxes, since the style's own outline is invisible in a dark theme."""

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        if index.data(Qt.ItemDataRole.CheckStateRole) is not None and theme.is_dark(option.palette):
            self.initStyleOption(option := QStyleOptionViewItem(option), index)
            part = QStyle.SubElement.SE_ItemViewItemCheckIndicator
            box = QApplication.style().subElementRect(part, option, option.widget)
            painter.setPen(theme.muted(option.palette))
            painter.drawRect(box.adjusted(0, 0, -1, -1))


class MotifList(QTreeWidget):
    """A tree of motifs and their occurrences, which can be ticked."""

    edit_asked = Signal(object)

    def __init__(
        self,
        document: Document,
        controller: MotifController,
        realigning: RealignController,
        rows: RowCountsController,
    ) -> None:
        super().__init__()
        self._document, self._controller, self._realigning = document, controller, realigning
        self._wanted, self._in_rows = "", rows
        self._rows: dict[QTreeWidgetItem | None, tuple[Motif, Match | None]] = {}
        self._opened: dict[str, bool] = {}
        self.setAccessibleName(tr("Motifs"))
        self.setHeaderLabels([tr("Motif"), "A", "B", tr("Chance"), tr("Rows")])
        tip = tr("The hits that chance would give in A and B together, at their compositions.")
        self.headerItem().setToolTip(CHANCE, plain_tooltip(tip))
        self.setIndentation(11)
        self.setItemDelegateForColumn(NAME, _OutlinedTicks(self))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        header = self.header()
        header.setMinimumSectionSize(18)
        header.setStretchLastSection(False)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        header.setSectionResizeMode(NAME, QHeaderView.ResizeMode.Stretch)
        self.setExpandsOnDoubleClick(False)
        # Later, since a row must outlive the click that changed it.
        self._timer = QTimer(self, singleShot=True, interval=0)
        self._timer.timeout.connect(self._rebuild)
        for changed in (
            controller.list_changed,
            document.overlays.occurrences_changed,
            document.overlays.motif_matches_changed,
            document.layout_changed,
            rows.changed,
        ):
            changed.connect(self._timer.start)
        document.inputs_changed.connect(self._follow_pins)
        self.itemChanged.connect(self._tick)
        self.itemSelectionChanged.connect(self._show_selected)
        self.itemActivated.connect(self._edit)
        self.itemExpanded.connect(lambda item: self._remember(item, True))
        self.itemCollapsed.connect(lambda item: self._remember(item, False))

    @property
    def listed(self) -> set[str]:
        return {motif.key for motif, _ in self._rows.values()}

    @property
    def current_motif(self) -> Motif | None:
        return self._rows[item][0] if (item := self.currentItem()) in self._rows else None

    def search(self, text: str) -> None:
        self._wanted = text.strip().lower()
        self._timer.start()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self._document.overlays.motif_matches:
            self._timer.start()  # the grey of unpaired occurrences is made from the theme
        super().changeEvent(event)

    def _follow_pins(self) -> None:
        if self._document.overlays.motif_matches:
            self._timer.start()

    def _remember(self, item: QTreeWidgetItem, is_open: bool) -> None:
        self._opened[self._rows[item][0].key] = is_open

    def _is_listed(self, motif: Motif, found: Occurrences | None) -> bool:
        """Return whether to list a motif. One that the user wrote is listed even if it occurs
        nowhere."""
        if self._wanted:
            return (
                self._wanted
                in f"{motif.name} {motif.accession} {motif.description} {motif.pattern}".lower()
            )
        if self._document.shows_all_rows:
            return bool((self._in_rows.counts or {}).get(motif.key)) or motif.colour is not None
        return motif.key in (found.hits if found else ()) or motif.colour is not None

    def _rebuild(self) -> None:
        found, scrolled = self._document.overlays.occurrences, self.verticalScrollBar().value()
        hits, colours = (found.hits, motif_colours(found)) if found else ({}, {})
        motifs = [
            each for each in self._controller.weighting.motifs if self._is_listed(each, found)
        ]
        motifs.sort(key=lambda m: (m.frequent, -sum(map(bool, hits.get(m.key, ())))))
        if counts := self._in_rows.counts:
            motifs.sort(key=lambda motif: (motif.frequent, -counts.get(motif.key, 0)))
            occurring = {key for key, count in counts.items() if count}
            ticked = {each.key for each in self._controller.weighting.motifs if each.on}
            colours = colours_of_motifs(self._controller.weighting, occurring & ticked, colours)
        for column in (IN_A, IN_B, CHANCE, IN_ROWS):
            self.setColumnHidden(column, self._document.shows_all_rows != (column == IN_ROWS))
        before = self._rows.get(self.currentItem())
        with QSignalBlocker(self):
            self._rows.clear()
            self.clear()
            for motif in motifs[:_MAX_MOTIFS]:
                self._add_motif(motif, found, colours.get(motif.key, motif.colour))
            for item, row in self._rows.items():
                if item and before and _identity(*row) == _identity(*before):
                    self.setCurrentItem(item)
                    break
        self.doItemsLayout()
        self.verticalScrollBar().setValue(scrolled)

    def _add_motif(self, motif: Motif, found: Occurrences | None, colour: str | None) -> None:
        counts = [len(each) for each in (found.hits.get(motif.key, ([], [])) if found else ())]
        expected = found.expected(motif) if found else ()
        weighting = self._controller.weighting
        own = (
            ""
            if motif.weight is None
            else f"{'+' if weighting.additive else '×'}{number(motif.weight)} "
        )
        texts = [own + motif.label, *(f"{n:,}" for n in counts)]
        if found:
            texts.append(format_expected(sum(expected)))
        item = QTreeWidgetItem(self, texts)
        if (in_rows := (self._in_rows.counts or {}).get(motif.key)) is not None:
            item.setText(IN_ROWS, f"{in_rows:,}")
        item.setCheckState(NAME, _ON if motif.on else _OFF)
        item.setIcon(NAME, _swatch(colour))
        lines = [
            " ".join(filter(None, (motif.name, motif.accession))),
            motif.description,
            motif.pattern[:400],
        ]
        if expected and not self._document.shows_all_rows:
            lines.append(
                tr("Chance gives {0} in A and {1} in B.").format(*map(format_expected, expected))
            )
        for column in range(self.columnCount()):
            item.setToolTip(column, plain_tooltip("\n".join(filter(None, lines))))
        self._rows[item] = motif, None
        matches = self._document.overlays.motif_matches.get(motif.key, ()) if motif.on else ()
        if found and matches and not self._document.shows_all_rows:
            self._add_matches(item, motif, found, list(matches))

    def _add_matches(
        self, parent: QTreeWidgetItem, motif: Motif, found: Occurrences, matches: list[Match]
    ) -> None:
        """Add a row for each pair of occurrences. Several are folded under a row that sums them
        up."""
        paired = sum(each.is_paired for each in matches)
        if len(matches) > 1:
            verdict = tr("Paired: {0:,}").format(paired) if paired else tr("Not paired")
            parent.setExpanded(True)
            parent = QTreeWidgetItem(parent, [verdict])
            parent.setFirstColumnSpanned(True)
            self._rows[parent] = motif, None
        edits = self._document.edits
        pins = set(edits.constraints.pins if edits else ())
        for match in matches[:_MAX_MATCHES]:
            (a, b), (top, bottom, left, right) = found.sequences, match.box
            spans = tr("{0} with {1}").format(
                format_residue_span("A", a, top, bottom), format_residue_span("B", b, left, right)
            )
            starts = f"A {a.position(top)}, B {b.position(left)}"
            verdict = tr("Paired") if match.is_paired else tr("Not paired")
            bonus = f" {signed(match.bonus)}" if match.bonus else ""
            item = QTreeWidgetItem(parent, [f"{verdict}{bonus}: {starts}"])
            item.setFirstColumnSpanned(True)
            item.setCheckState(NAME, _ON if pins.issuperset(match.anchors) else _OFF)
            tip = tr(
                "These occurrences in A and B score {0} together. "
                "Tick to pin them to each other, and realign the rest."
            )
            item.setToolTip(NAME, plain_tooltip(f"{spans}\n{tip.format(number(match.score))}"))
            if not match.is_paired:
                item.setForeground(NAME, theme.muted(self.palette()))
            self._rows[item] = motif, match
        parent.setExpanded(len(matches) == 1 or self._opened.get(motif.key, False))

    def _tick(self, item: QTreeWidgetItem) -> None:
        (motif, match), on = self._rows[item], item.checkState(NAME) == _ON
        if match is None:
            self._controller.switch({motif.key}, on)
        else:
            self._realigning.pin_all(match.anchors, on)
        self._timer.start()  # a pin may have been refused

    def _show_selected(self) -> None:
        result, row = self._document.result, self._rows.get(self.currentItem())
        if result and row and (match := row[1]):
            top, bottom, left, right = match.box
            if match.is_paired:
                self._document.select_span(result.columns.spanning(0, range(top, bottom)))
            self._document.region_chosen.emit((top, left), (bottom, right))

    def _edit(self, item: QTreeWidgetItem) -> None:
        if item.parent() is None:
            self.edit_asked.emit(self._rows[item][0])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        item = self.currentItem()
        if event.key() == Qt.Key.Key_Delete and item and not item.parent():
            self._controller.replace_motif(self._rows[item][0].key, None)
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        is_counting = self._document.shows_all_rows and self._in_rows.counts is None
        if not self._rows and not is_counting:
            count = len(self._controller.weighting.motifs)
            text = (
                tr("No motif matches the search.")
                if self._wanted
                else tr(
                    "None of the {0:,} motifs occurs here.\n"
                    "Under More, write your own, open a file or, for proteins, download PROSITE."
                ).format(count)
            )
            with QPainter(self.viewport()) as painter:
                room = self.viewport().rect().adjusted(8, 0, -8, 0)
                theme.paint_hint(painter, room, text, self.palette())


def _identity(motif: Motif, match: Match | None) -> tuple[object, ...]:
    return motif.key, match and match.box


def _swatch(colour: str | None) -> QIcon:
    swatch = QPixmap(9, 9)
    swatch.fill(QColor(colour) if colour else Qt.GlobalColor.transparent)
    return QIcon(swatch)
