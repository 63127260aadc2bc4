"""Downloads one address, with time-outs, a size limit and a way to stop."""

import http.client
import io
import threading
import time
import urllib.error
import urllib.request
from concurrent.futures import Future, wait
from typing import Any
from urllib.parse import urlsplit

from pairlens.errors import DownloadError, LimitError
from pairlens.formats import text
from pairlens.progress import Progress
from pairlens.version import __version__

SILENT_SECONDS = 30.0
LONGEST_SECONDS = 900.0
SECONDS_BETWEEN_REQUESTS = 0.4  # NCBI allows three a second without a key
_LONGEST_RETRY_SECONDS = 10
_POLL_SECONDS = 0.05

_turns = threading.Lock()
_last_request = 0.0


class NotFound(DownloadError):
    """The service answered that it has no such entry."""


class _Busy(DownloadError):
    """The service is busy. `seconds` is how long it asked the client to wait."""

    seconds = float("inf")


def download(address: str, service: str, progress: Progress) -> bytes:
    """Download an address. A busy service is asked once more, if it says to retry soon."""
    try:
        return _download(address, service, progress)
    except _Busy as busy:
        if busy.seconds > _LONGEST_RETRY_SECONDS:
            raise
        _sleep_until(time.monotonic() + busy.seconds, progress)
        return _download(address, service, progress)


def _download(address: str, service: str, progress: Progress) -> bytes:
    global _last_request
    with _turns:
        turn = _last_request = max(time.monotonic(), _last_request + SECONDS_BETWEEN_REQUESTS)
    _sleep_until(turn, progress)
    transfer = _Transfer(address, service)
    # A socket cannot be interrupted, so it waits on a thread that Stop and Quit can abandon.
    threading.Thread(target=transfer.run, name="pairlens-download", daemon=True).start()
    try:
        while not wait([transfer.outcome], _POLL_SECONDS).done:
            progress(transfer.share)
            if time.monotonic() > turn + LONGEST_SECONDS:
                raise DownloadError(
                    f"{service} had not finished after {LONGEST_SECONDS:g} seconds."
                )
        return transfer.outcome.result()
    finally:
        transfer.abandoned = True


def _sleep_until(moment: float, progress: Progress) -> None:
    while (left := moment - time.monotonic()) > 0:
        progress(0)
        time.sleep(min(left, _POLL_SECONDS))


class _Transfer:
    """One download, which runs on a thread of its own and can be abandoned."""

    def __init__(self, address: str, service: str) -> None:
        self._address, self._service = address, service
        self.outcome: Future[bytes] = Future()
        self.share, self.abandoned = 0.0, False

    def run(self) -> None:
        try:
            self.outcome.set_result(self._receive())
        except (OSError, ValueError, http.client.HTTPException) as error:
            self.outcome.set_exception(self._explain(error))
        except Exception as error:
            self.outcome.set_exception(error)

    def _receive(self) -> bytes:
        if urlsplit(self._address).scheme not in ("http", "https"):
            raise DownloadError(f"The address of {self._service} must start with https://.")
        headers = {"User-Agent": f"pairlens/{__version__}", "Accept-Encoding": "gzip"}
        request = urllib.request.Request(self._address, headers=headers)
        opener, data = urllib.request.build_opener(_WithinTheSite), io.BytesIO()
        with opener.open(request, timeout=SILENT_SECONDS) as response:
            size = response.length or 0
            while max(size, data.tell()) <= text.LARGEST_FILE and not self.abandoned:
                if not data.write(response.read1(2**16)):
                    if data.tell() < size:
                        raise http.client.IncompleteRead(b"")
                    data.seek(0)
                    return text.read_stream(data, f"The answer of {self._service}")
                self.share = data.tell() / size if size else 0
        raise LimitError(f"The answer of {self._service} is larger than 1 GB, the limit.")

    def _explain(self, error: Exception) -> DownloadError:
        service = self._service
        if isinstance(error, urllib.error.HTTPError):
            error.close()
            if error.code in (400, 404, 410):
                return NotFound(f"{service} has no such entry.")
            if error.code in (429, 503):
                busy = _Busy(f"{service} is busy (HTTP {error.code}). Try again in a minute.")
                if (after := error.headers.get("Retry-After", "")).isdecimal():
                    busy.seconds = int(after[:9])
                return busy
            return DownloadError(f"{service} answered with an error (HTTP {error.code}).")
        cause = error.reason if isinstance(error, urllib.error.URLError) else error
        if isinstance(cause, TimeoutError):
            return DownloadError(f"{service} did not answer for {SILENT_SECONDS:g} seconds.")
        if isinstance(cause, http.client.HTTPException | ConnectionResetError):
            return DownloadError(f"The answer of {service} was cut off. Try again.")
        reason = getattr(cause, "strerror", None) or cause
        return DownloadError(f"{service} cannot be reached: {reason}. Check your connection.")


class _WithinTheSite(urllib.request.HTTPRedirectHandler):
    """Follows redirects only within one site.

    UniProt redirects an old accession to its successor; only a login page would lead elsewhere.
    """

    def redirect_request(self, request: urllib.request.Request, *details: Any) -> Any:
        old, new = urlsplit(request.full_url), urlsplit(details[-1])
        if (new.scheme, new.netloc) != (old.scheme, old.netloc):
            details[0].close()
            raise DownloadError(
                f"{old.hostname} redirects to {new.netloc}, which was not followed."
            )
        return super().redirect_request(request, *details)
