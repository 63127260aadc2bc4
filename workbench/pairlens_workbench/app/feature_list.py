"""The features of the window. Their order is that of the tabs, and of items within a section."""

from pairlens_workbench.features.alignment.feature import AlignmentFeature
from pairlens_workbench.features.all_pairs.feature import AllPairsFeature
from pairlens_workbench.features.alternatives.feature import AlternativesFeature
from pairlens_workbench.features.annotation.feature import AnnotationFeature
from pairlens_workbench.features.automaton.feature import AutomatonFeature
from pairlens_workbench.features.confidence.feature import ConfidenceFeature
from pairlens_workbench.features.database.feature import DatabaseFeature
from pairlens_workbench.features.dot_plot.feature import DotPlotFeature
from pairlens_workbench.features.dp_matrix.feature import DpMatrixFeature
from pairlens_workbench.features.export.feature import ExportFeature
from pairlens_workbench.features.genes.feature import GenesFeature
from pairlens_workbench.features.help.feature import HelpFeature
from pairlens_workbench.features.minisatellites.feature import MinisatellitesFeature
from pairlens_workbench.features.motifs.feature import MotifsFeature
from pairlens_workbench.features.multiple_alignment.feature import MultipleAlignmentFeature
from pairlens_workbench.features.pattern_search.feature import PatternSearchFeature
from pairlens_workbench.features.reads.feature import ReadsFeature
from pairlens_workbench.features.scoring.feature import ScoringFeature
from pairlens_workbench.features.sequences.feature import SequencesFeature
from pairlens_workbench.features.significance.feature import SignificanceFeature
from pairlens_workbench.features.stability.feature import StabilityFeature
from pairlens_workbench.framework.feature import WindowFeature

FEATURES: tuple[type[WindowFeature], ...] = (
    SequencesFeature,
    AlternativesFeature,
    AlignmentFeature,
    AnnotationFeature,
    ConfidenceFeature,
    DpMatrixFeature,
    DotPlotFeature,
    SignificanceFeature,
    StabilityFeature,
    ScoringFeature,
    MotifsFeature,
    DatabaseFeature,
    MinisatellitesFeature,
    MultipleAlignmentFeature,
    GenesFeature,
    ReadsFeature,
    AllPairsFeature,
    PatternSearchFeature,
    AutomatonFeature,
    ExportFeature,
    HelpFeature,
)
