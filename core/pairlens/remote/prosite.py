"""Downloads PROSITE, whose terms keep it from being shipped, and keeps it for later runs."""

import os
from pathlib import Path

from pairlens.errors import DownloadError, FormatError
from pairlens.folders import state_folder
from pairlens.formats.reading.motifs import MotifReading, parse_motifs, read_motifs, shipped_motifs
from pairlens.formats.text import write_file
from pairlens.progress import Progress
from pairlens.remote.downloads import NotFound, download

LICENCE_ADDRESS = "https://prosite.expasy.org/prosite_license.html"
TERMS = (
    "PROSITE belongs to the SIB Swiss Institute of Bioinformatics. It may be used unchanged and "
    "with credit for work that is not commercial (CC BY-NC-ND 4.0). Commercial use needs a licence "
    f"from SIB. The terms in force are at {LICENCE_ADDRESS}"
)


def kept_file() -> Path:
    return state_folder() / "prosite.dat"


def download_prosite(progress: Progress) -> MotifReading:
    """Download PROSITE and keep it. An earlier copy is replaced only if the new one parses."""
    address = os.environ.get("PAIRLENS_PROSITE_URL") or "https://ftp.expasy.org/databases/prosite"
    try:
        content = download(f"{address.rstrip('/')}/prosite.dat", "Expasy", progress)
    except NotFound:
        raise DownloadError(f"There is no prosite.dat at {address}.") from None
    reading = parse_motifs(content, "The download")
    if not content.rstrip().endswith(b"//"):
        raise DownloadError("The download is cut off, or is not PROSITE. Try again.")
    try:
        kept_file().parent.mkdir(parents=True, exist_ok=True)
        write_file(kept_file(), content)
    except (OSError, FormatError):
        return MotifReading(reading.motifs, (f"PROSITE cannot be kept in {state_folder()}.",))
    return reading


def default_motifs() -> MotifReading:
    """Return PROSITE if it was downloaded, and otherwise the patterns that are shipped."""
    if not kept_file().is_file():
        return MotifReading(shipped_motifs(), ())
    try:
        return MotifReading(read_motifs(kept_file()).motifs, ())
    except FormatError as error:
        return MotifReading(shipped_motifs(), (f"{error} Download PROSITE again.",))
