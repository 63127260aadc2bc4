"""The one place where files become text: compression, encodings, line ends, wrong sorts of file."""

import codecs
import errno
import gzip
import io
import os
import re
import secrets
import shutil
import zlib
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from pairlens.errors import FormatError, LimitError

LARGEST_FILE = 2**30

Note = Callable[[str], None]
"""A callback that is told of each kind of change made to a text."""

_MARKED_ENCODINGS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark begins it
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WRONG_SORTS = (
    (rb"PK\x03\x04", "a Word, Excel or zip file. Save or extract its content as plain text"),
    (rb"\xd0\xcf\x11\xe0", "a Word or Excel file. Save it as plain text"),
    (rb"%PDF", "a PDF. Copy its content into a plain text file"),
    (rb"BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd", "compressed, and not with gzip. Unpack it first"),
    (rb"7z\xbc\xaf|Rar!\x1a|(?s:.{257})ustar[\0 ]", "an archive of files. Unpack it first"),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*", "a picture, not plain text"),
    (rb"BAM\x01|CRAM[\x01-\x04]", "a file of mapped reads. Convert it to FASTA or FASTQ"),
    (rb"\xaeZTR", "a trace in ZTR format. Convert it to SCF, or export its base calls as FASTA"),
)
_MARKUP = (
    (r"\{\\rtf", "rich text (RTF). Save it as plain text"),
    (
        r"<(!doctype|!--|html|head|body|pre|div|h1)",
        "a web page (HTML), perhaps from a failed download",
    ),
    (r"<\?xml", "XML. Export it as plain text"),
)
_LOOKALIKES = str.maketrans(
    dict.fromkeys("\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\u00ad\x1a")
    | dict.fromkeys("\u00a0\u2002\u2003\u2007\u2009\u202f\u3000", " ")
    | dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-")
    | dict.fromkeys("\x85\u2028\u2029", "\n")
)
_LOOKALIKE = re.compile("[" + "".join(map(chr, _LOOKALIKES)) + "]")
_MAX_LAYERS = 3  # browsers gzip a gzipped download once more


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return bytes(error.object[error.start : error.end]).decode("cp1252", "replace"), error.end


codecs.register_error("pairlens-windows-1252", _as_windows_1252)


def _unheard(change: str) -> None:
    """Discard a notice. This is the default for readers that give none."""


def read_file(path: Path) -> bytes:
    try:
        if (size := path.stat().st_size) > LARGEST_FILE:
            raise _too_large(str(path))
        with path.open("rb") as stream:
            return read_stream(stream, str(path), size)
    except FileNotFoundError:
        raise FormatError(f"There is no file {path}.") from None
    except IsADirectoryError:
        raise FormatError(f"{path} is a folder, not a file.") from None
    except OSError as error:
        raise FormatError(f"Cannot read {path}: {error.strerror}.") from None


def write_file(path: Path, content: str | bytes) -> None:
    """Write a file atomically: if anything goes wrong, an existing file is left whole."""
    data = content.encode("utf-8", "replace") if isinstance(content, str) else content
    try:
        if path.exists() and not path.is_file():  # a pipe or a device cannot be replaced
            path.write_bytes(data)
        else:
            _replace(path.resolve(), data)
    except OSError as error:
        raise FormatError(f"Cannot write {path}: {error.strerror}.") from None


def _replace(path: Path, data: bytes) -> None:
    # a rename would ignore the file's permissions
    if path.exists() and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, "The file is read-only")
    temporary = path.with_name(f".{path.name[:40]}.{secrets.token_hex(4)}.part")
    try:
        with temporary.open("xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if path.exists():
            shutil.copymode(path, temporary)
        temporary.replace(path)
    finally:
        with suppress(OSError):
            temporary.unlink()


def read_stream(stream: BinaryIO, source: str, size: int = 0) -> bytes:
    """Read a whole stream, and unpack it if it is gzipped. Its likely `size` saves a copy."""
    data = _read_within_limit(stream, source, size)
    for _ in range(_MAX_LAYERS):
        if not data.startswith(b"\x1f\x8b"):
            break
        try:
            data = _read_within_limit(gzip.GzipFile(fileobj=io.BytesIO(data)), source)
        except (EOFError, gzip.BadGzipFile, zlib.error):
            raise FormatError(f"{source} is a gzip file that is cut off or damaged.") from None
    return data


def decode(data: bytes, source: str, note: Note = _unheard) -> str:
    return tidy(decode_as_is(data, source, note), source, note)


def decode_as_is(data: bytes, source: str, note: Note = _unheard) -> str:
    for signature, sort in _WRONG_SORTS:
        if re.match(signature, data):
            raise FormatError(f"{source} is {sort}.")
    encoding = _encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        if encoding != "utf-8":
            raise FormatError(f"{source} is not plain text, or is cut off.") from None
        # Residues and numbers are ASCII, so a wrong guess here can only garble a name.
        text = data.decode("utf-8", "pairlens-windows-1252")
        note("what is not UTF-8 was read as Windows-1252, so check accented names")
    return text.removeprefix("\ufeff")


def tidy(text: str, source: str, note: Note = _unheard) -> str:
    """Give all lines one ending, and undo what word processors and web pages put in."""
    if len(text) > LARGEST_FILE:
        raise _too_large(source)
    if "\r" in text:
        usual = text.replace("\r\n", "\n")  # several times as quick as the regular expression
        text = re.sub(r"\r\r?\n|\r", "\n", text) if "\r" in usual else usual
    if "\x1a" in text or (not text.isascii() and _LOOKALIKE.search(text)):
        text = text.translate(_LOOKALIKES)
        note("invisible characters were dropped, and typeset spaces and dashes made plain")
    if "\x1b" in text:
        text = re.sub(r"\x1b\[[\d;]*[mK]", "", text)
        note("the colour codes of a terminal were dropped")
    if (place := text.find("\x00")) >= 0:
        if place and not text[place:].strip("\x00"):
            line = text.count("\n") + 1
            raise FormatError(f"{source}, line {line}: the file is cut off, and padded with zeros.")
        raise FormatError(f"{source} is not plain text.")
    for signature, sort in _MARKUP:
        if re.match(rf"\s*{signature}", text, re.IGNORECASE):
            raise FormatError(f"{source} is {sort}.")
    return text


def _encoding(data: bytes) -> str:
    for mark, encoding in _MARKED_ENCODINGS:
        if data.startswith(mark):
            return encoding
    start = data[:400]
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if zeros and zeros.count(0) > 0.8 * len(zeros):
            return encoding
    return "utf-8"


def _read_within_limit(stream: BinaryIO | gzip.GzipFile, source: str, size: int = 0) -> bytes:
    chunks = []
    while chunk := stream.read(max(size, 2**25)):
        chunks.append(chunk)
        if sum(map(len, chunks)) > LARGEST_FILE:
            raise _too_large(source)
    return b"".join(chunks)


def _too_large(source: str) -> LimitError:
    return LimitError(f"{source} holds more than 1 GB, the limit. Split it into smaller files.")
