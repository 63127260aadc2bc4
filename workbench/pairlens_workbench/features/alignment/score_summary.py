"""The score, identity, similarity, gaps and coverage of the pair, for the status bar."""

from PySide6.QtWidgets import QHBoxLayout, QLabel, QWidget

from pairlens.figures.scales import number
from pairlens.language_model.catalogue import short_title_of
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.labels import plain_tooltip
from pairlens_workbench.model.results import PairResult
from pairlens_workbench.model.translation import tr, translatable

_TIPS = {
    translatable("Score"): translatable("The sum of the pairs' scores, less the cost of the gaps."),
    translatable("Identity"): translatable(
        "Columns with the same residue twice, out of the aligned ones: all but the free ends and "
        "the folded gaps."
    ),
    translatable("Similarity"): translatable(
        "Columns whose pair scores above 0, out of the aligned ones."
    ),
    translatable("Gaps"): translatable("Columns with a gap, out of the aligned ones."),
    translatable("Coverage"): translatable(
        "The share of each sequence that is in the aligned columns."
    ),
}


class ScoreSummary(QWidget):
    """Five labels, which are hidden while no pair is aligned."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, layout = document, QHBoxLayout(self)
        layout.setContentsMargins(8, 0, 12, 0)
        layout.setSpacing(20)
        self.labels = {name: QLabel() for name in _TIPS}
        for name, label in self.labels.items():
            label.setToolTip(plain_tooltip(tr(_TIPS[name])))
            layout.addWidget(label)
        document.result_changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        result = self._document.result
        self.setVisible(result is not None)
        if result is None:
            for label in self.labels.values():
                label.clear()
            return
        alignment, part = result.alignment, result.displayed.aligned_part()
        texts = [f"<b>{number(alignment.score)}</b>{_remarks_on_score(result)}"] + [
            f"<b>{_percent(count, part.length)} %</b> ({count:,}/{part.length:,})"
            for count in (part.identity, part.similarity, part.gaps)
        ]
        shares = map(_percent, part.residues, map(len, alignment.sequences))
        texts.append("A <b>{} %</b>, B <b>{} %</b>".format(*shares))
        for (name, label), text in zip(self.labels.items(), texts, strict=True):
            label.setText(f"{tr(name)} {text}")


def _percent(count: int, whole: int) -> str:
    """Only all of it is 100.0, so that one difference in a plasmid is not rounded away."""
    share = 100 * count / max(whole, 1)
    return f"{share if count == whole else min(share, 99.9):.1f}"


def _remarks_on_score(result: PairResult) -> str:
    alignment, parts = result.alignment, []
    if model := result.table.pair.embeddings:
        parts.append(tr("by {0}").format(short_title_of(model)))
    if result.plain is not None:
        plain, bonus = number(alignment.score - alignment.bonus), number(alignment.bonus)
        parts.append(tr("{0} + {1} for motifs").format(plain, bonus))
    if result.displayed.gap_layout is not None:
        shortfall = result.optimal_score - alignment.score
        below = tr("{0} below the optimum").format(number(shortfall))
        parts.append(below if shortfall else tr("optimal"))
    return f" ({', '.join(parts)})" if parts else ""
