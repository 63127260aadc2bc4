"""Downloads a language model into the cache of huggingface_hub, which other programs share."""

import logging
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import Any

from pairlens.errors import DownloadError, ModelMissing
from pairlens.language_model.catalogue import KNOWN_MODELS, WEIGHTS, KnownModel
from pairlens.language_model.embedder import embedder_for
from pairlens.progress import Progress

_POLL_SECONDS = 0.05


class _Abandoned(Exception):
    """Ends a download that the user has stopped."""


def fetch_model(model: str, progress: Progress) -> None:
    """Make a model ready. A known one is downloaded if it is absent or damaged, and verified."""
    try:
        embedder_for(model)
    except ModelMissing:
        if model not in KNOWN_MODELS:
            raise
        _download(KNOWN_MODELS[model], progress)
        try:
            embedder_for(model)
        except ModelMissing as error:
            raise DownloadError(f"{error} Try again.") from None


def _download(known: KnownModel, progress: Progress) -> None:
    outcome, received, stopped = Future[None](), [0.0], threading.Event()

    def count(size: float) -> None:
        if stopped.is_set():
            raise _Abandoned
        received[0] = size

    def run() -> None:
        try:
            _receive(known, count)
            outcome.set_result(None)
        except Exception as error:  # which ones the hub's client raises depends on its version
            outcome.set_exception(_explain(known, error))

    # A socket cannot be interrupted, so it waits on a thread that Stop and Quit can abandon.
    threading.Thread(target=run, name="pairlens-download", daemon=True).start()
    try:
        while not wait([outcome], _POLL_SECONDS).done:
            progress(min(received[0] / known.size, 1))
        outcome.result()
    finally:
        stopped.set()


def _receive(known: KnownModel, count: Callable[[float], None]) -> None:
    from huggingface_hub import hf_hub_download
    from tqdm import tqdm

    from pairlens.language_model.loading import FILES

    class Counter(tqdm):  # type: ignore[misc]
        """Passes on the number of bytes received, in place of drawing a bar."""

        def __init__(self, **given: Any) -> None:
            super().__init__(disable=True)
            self.n = given.get("initial", 0)

        def update(self, n: float | None = 1) -> None:
            self.n += n or 0
            count(self.n if name == WEIGHTS else 0)

    logging.getLogger("huggingface_hub").setLevel(logging.ERROR)  # it would print each retry
    for name in FILES:
        count(0)
        # The models are public, so a token that the user keeps for other work is not sent.
        hf_hub_download(
            known.repository, name, force_download=True, token=False, tqdm_class=Counter
        )


def _explain(known: KnownModel, error: BaseException) -> DownloadError:
    while error.__cause__ is not None and not hasattr(error, "response"):
        error = error.__cause__
    if status := getattr(getattr(error, "response", None), "status_code", None):
        cause = f"the server answered with an error (HTTP {status})"
    else:
        cause = getattr(error, "strerror", None) or str(error).partition("\n")[0].rstrip(".")
    return DownloadError(
        f"{known.title} could not be downloaded: {cause or 'there was no answer'}. Check your "
        "connection, or name a folder that holds the model."
    )
