"""Switches a protein language model on and off, and downloads one when the user agrees."""

from functools import partial

from PySide6.QtCore import QObject

from pairlens.errors import ModelMissing
from pairlens.language_model.catalogue import DEFAULT_MODEL, KNOWN_MODELS, title_of
from pairlens.language_model.embedder import embedder_for
from pairlens.progress import Progress
from pairlens.remote.language_models import fetch_model
from pairlens_workbench.model.document import Document
from pairlens_workbench.model.jobs import Job, Jobs
from pairlens_workbench.model.messages import Message, Tone
from pairlens_workbench.model.translation import tr

_TOPIC = "language model"


class LanguageModelController(QObject):
    """Changes the scoring only once the model is ready, so that a failure loses nothing."""

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._job = document, Job(jobs)
        self._last = DEFAULT_MODEL
        self._reported: tuple[str | None, str] = None, ""
        self._job.failed.connect(self._offer_again)
        self._job.stopped.connect(self._after_stop)
        document.table_changed.connect(self._report_missing)
        document.replaced.connect(self._job.cancel)

    @property
    def model(self) -> str | None:
        return self._document.inputs.settings.embeddings

    def unavailable_reason(self) -> str:
        """Return why a model cannot be switched on. One that is on can always be switched off."""
        inputs = self._document.inputs
        if self.model is not None:
            return ""
        if inputs.has_nucleotides or inputs.is_of_maps:
            return tr("The language model has learnt proteins only.")
        if self._document.result and self._document.result.table.pair.model is not None:
            return self._document.unavailable_reason(tr("Scores from a language model"))
        return ""

    def toggle(self) -> None:
        if self.model is None:
            self.use(self._last)
        else:
            self._last = self.model
            self._job.cancel()
            self._document.say(_TOPIC, None)
            self._document.change_settings(embeddings=None)

    def use(self, model: str) -> None:
        """Switch to a model that is here, or else offer to download it."""
        self._last = model
        self._document.say(_TOPIC, None)
        self._job.submit(tr("Loading the model"), partial(_problem_with, model), self._accept)

    def _download(self, model: str) -> None:
        self._last, known = model, KNOWN_MODELS[model]
        self._document.say(_TOPIC, None)
        label = tr("Downloading {0} ({1} MB)").format(known.title, known.megabytes)
        self._job.submit(label, partial(fetch_model, model), lambda _: self._accept(""))

    def _accept(self, problem: str) -> None:
        if problem:
            self._offer(self._last, problem)
        elif self.model == self._last:
            self._document.model_arrived.emit()
        elif not self.unavailable_reason():
            self._document.change_settings(embeddings=self._last)

    def _offer(self, model: str, text: str, tone: Tone = Tone.NOTICE) -> None:
        if model == self.model:
            meanwhile = tr("Until {0} is here, the scores are those of the matrix alone.")
            text = f"{text} {meanwhile.format(title_of(model))}"
        if (known := KNOWN_MODELS.get(model)) is None:
            self._document.report_error(_TOPIC, text)
            return
        button = tr("Download {0} MB from huggingface.co").format(known.megabytes)
        self._document.say(_TOPIC, Message(text, tone, (button, partial(self._download, model))))

    def _offer_again(self, error: str) -> None:
        self._offer(self._last, error, Tone.ERROR)

    def _after_stop(self) -> None:
        self._document.say(_TOPIC, None)
        self._reported = None, ""
        self._report_missing()

    def _report_missing(self) -> None:
        """A project may name a model that is not here. It is never downloaded unasked."""
        result, reported = self._document.result, self._reported
        self._reported = model, problem = self.model, result.model_problem if result else ""
        if model and problem and self._reported != reported:
            self._offer(model, problem)
        elif reported[1] and not problem:
            self._document.say(_TOPIC, None)


def _problem_with(model: str, progress: Progress) -> str:
    try:
        embedder_for(model)
    except ModelMissing as error:
        return str(error)
    return ""
