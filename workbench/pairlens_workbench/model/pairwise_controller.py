"""Aligns the chosen pair again whenever its sequences or its scoring change."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QObject, QTimer

from pairlens.alignment.pairwise import prepare_pair, seconds_to_align
from pairlens.alignment.states import TiePolicy
from pairlens.alignment.strand import far_better_on_other_strand
from pairlens.errors import ModelMissing
from pairlens.figures.scales import number
from pairlens.posterior.pair_posterior import posterior_problem
from pairlens.progress import SECONDS_WITHOUT_ASKING, Progress
from pairlens.projects.inputs import A, B, ProjectInputs
from pairlens.scoring.decimals import Number
from pairlens.sequences.sequence import are_nucleotides
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.labels import format_duration
from pairlens_workbench.model.messages import Message, Tone
from pairlens_workbench.model.results import PairResult
from pairlens_workbench.model.translation import tr

_MS_BEFORE_SAYING = 700


class PairwiseController(QObject):
    """Keeps the document's result in step with its inputs, and suggests the other strand."""

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document = document
        self._aligning, self._other_strand = Job(jobs), Job(jobs)
        self._notices: tuple[str, ...] = ()
        self._aligning.failed.connect(self._show_error)
        self._aligning.stopped.connect(self._offer_to_resume)
        self._problem: object = None
        self._slow = QTimer(self, singleShot=True, interval=_MS_BEFORE_SAYING)
        self._slow.timeout.connect(self._name_the_older_pair)
        document.inputs_changed.connect(self._follow_inputs)
        document.model_arrived.connect(self._start)
        document.replaced.connect(lambda: setattr(self, "_problem", None))

    def _follow_inputs(self) -> None:
        """Align again, unless only manual edits changed: they leave the DP matrix as it is."""
        if (problem := self._document.inputs.problem) != self._problem:
            self._problem = problem
            self._start()

    def _start(self, seconds_allowed: float | None = None) -> None:
        document = self._document
        self._other_strand.cancel()
        if document.inputs.has_pair and not document.inputs.is_of_maps:
            work = partial(
                _align,
                document.inputs,
                document.policy,
                document.wants_most_accurate and document.inputs.alignment is None,
                seconds_allowed or SECONDS_WITHOUT_ASKING,
            )
            self._aligning.submit(tr("Aligning"), work, self._accept)
            self._slow.start()
        else:
            self._aligning.cancel()
            document.set_result(None)
            document.say("notices", None)
        document.say("alignment", None)
        if document.edits is None:
            document.say("strand", None)

    def _accept(self, outcome: PairResult | float) -> None:
        if not isinstance(outcome, PairResult):
            text = tr("Aligning this pair will take about {0}.").format(format_duration(outcome))
            self._say_not_aligned(text, Tone.NOTICE, tr("Align"))
            return
        self._document.say("alignment", None)
        self._document.set_result(outcome)
        notices = outcome.alignment.notices
        if notices != self._notices:  # one that was dismissed stays so
            self._notices = notices
            self._document.say("notices", Message(" ".join(notices)) if notices else None)
        if are_nucleotides(*outcome.alignment.sequences):
            work = partial(far_better_on_other_strand, outcome.table, None)
            self._other_strand.submit(tr("Trying the other strand"), work, self._offer_strand)

    def _offer_strand(self, score: Number | None) -> None:
        document, message = self._document, None
        if score is not None and document.result is not None:
            alignment = document.result.optimum.alignment
            text = tr("The other strand of {0} scores far better: {1} against {2}.").format(
                alignment.sequences[self._side_to_reverse()].id,
                number(score),
                number(alignment.score),
            )
            message = Message(text, offer=(tr("Use the other strand"), self._use_other_strand))
        document.say("strand", message)

    def _use_other_strand(self) -> None:
        self._document.set_inputs(self._document.inputs.with_reversed(self._side_to_reverse()))

    def _side_to_reverse(self) -> int:
        """Return the side to reverse. Restoring a reversed A scores the same as reversing B too."""
        a, b = self._document.inputs.regions
        return A if a and b and a.reverse and not b.reverse else B

    def _show_error(self, text: str) -> None:
        self._say_not_aligned(text, Tone.ERROR)

    def _offer_to_resume(self) -> None:
        self._say_not_aligned(tr("Stopped."), Tone.NOTICE, tr("Align"))

    def _name_the_older_pair(self) -> None:
        result, inputs = self._document.result, self._document.inputs
        if self._aligning.busy and result and result.inputs.subject != inputs.subject:
            self._say_not_aligned(tr("Aligning the new pair."), Tone.NOTICE)

    def _say_not_aligned(self, text: str, tone: Tone, button: str = "") -> None:
        if (result := self._document.result) is not None:
            names = (each.id for each in result.alignment.sequences)
            text += " " + tr("The last result is still shown: {0} against {1}.").format(*names)
        offer = (button, partial(self._start, float("inf"))) if button else None
        self._document.say("strand", None)
        self._document.say("alignment", Message(text, tone, offer, lasting=True))


def _align(
    inputs: ProjectInputs,
    policy: TiePolicy,
    most_accurate: bool,
    seconds_allowed: float,
    progress: Progress,
) -> PairResult | float:
    """Align the pair, or return the estimated seconds if they exceed `seconds_allowed`."""
    sequences, scoring = (inputs.sequence(A), inputs.sequence(B)), inputs.settings.scoring()
    model, problem = inputs.settings.embeddings, ""
    weighting = None if scoring.beyond_affine or model else inputs.motifs
    try:
        pair = prepare_pair(*sequences, scoring, weighting, progress, embeddings=model)
    except ModelMissing as error:
        pair, problem = prepare_pair(*sequences, scoring), str(error)
    seconds = seconds_to_align(pair)
    if seconds > seconds_allowed:
        return seconds
    result = replace(PairResult.of(inputs, pair, policy, progress), model_problem=problem)
    is_quick = result.seconds_for_probabilities <= seconds_allowed
    if most_accurate and is_quick and not posterior_problem(pair):
        return result.with_selected(result.most_accurate(progress))
    return result
