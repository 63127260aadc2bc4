"""Results go to standard output or a file; notices and progress go to standard error."""

import json
import sys
import time
import warnings
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from pairlens import Notice
from pairlens.api.writing import Writable, format_value
from pairlens.formats.text import write_file
from pairlens.progress import Progress, ignore_progress
from pairlens.simd.compiling import on_compile

_SECONDS_BEFORE_A_BAR = 1.5


def notify(notices: Iterable[str]) -> None:
    for notice in notices:
        print(f"Notice: {notice}", file=sys.stderr)


@contextmanager
def printed_notices() -> Iterator[None]:
    """Print the library's `Notice` warnings as notices, and leave other warnings as they are."""
    show_other = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *place: Any, **more: Any) -> None:
        if issubclass(category, Notice):
            notify([str(message)])
        else:
            show_other(message, category, *place, **more)

    with warnings.catch_warnings():
        warnings.simplefilter("always", Notice)
        warnings.showwarning = show
        yield


def emit(result: str | dict[str, Any], output: Path | None) -> None:
    """Write text, or a dict as JSON, to `output`. None and "-" mean standard output."""
    text = result if isinstance(result, str) else json.dumps(result) + "\n"
    if output is None or str(output) == "-":
        encoding = sys.stdout.encoding or "utf-8"
        sys.stdout.write(text.encode(encoding, "replace").decode(encoding))
        sys.stdout.flush()
    else:
        write_file(output, text)


def emit_value(value: Writable, form: str, output: Path | None) -> None:
    """Write a result in one of the formats of `pairlens.write`."""
    written = format_value(value, form)
    notify(written.notices)
    emit(written.text, output)


@contextmanager
def terminal_progress(label: str) -> Iterator[Progress]:
    """Show a bar once the work proves long, if a person is watching."""
    if not sys.stderr.isatty():
        yield ignore_progress
        return
    from rich.console import Console
    from rich.progress import Progress as Bar

    bar = Bar(console=Console(stderr=True), transient=True)
    task, start = bar.add_task(label, total=1), time.monotonic()

    def report(share: float) -> None:
        bar.update(task, completed=share, description=label)
        if time.monotonic() - start > _SECONDS_BEFORE_A_BAR:
            bar.start()

    def compiling() -> None:
        bar.update(task, description="Compiling, on this first run only")
        bar.start()

    with ExitStack() as stack:
        stack.callback(bar.stop)
        stack.enter_context(on_compile(compiling))
        yield report
