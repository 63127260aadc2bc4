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
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

from pairlens.errors import FormatError, LimitError

LARGEST_FILE = 2**30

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
)
_MARKUP = (
    (r"\{\\rtf", "rich text (RTF). Save it as plain text"),
    (r"<(!doctype|html|head|body)", "a web page (HTML), perhaps from a failed download"),
    (r"<\?xml", "XML. Export it as plain text"),
)
_LOOKALIKES = str.maketrans(
    dict.fromkeys("\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\u00ad\x1a")
    | dict.fromkeys("\u00a0\u2002\u2003\u2007\u2009\u202f\u3000", " ")
    | dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-")
    | dict.fromkeys("\x85\u2028\u2029", "\n")
)


def read_file(path: Path) -> bytes:
    try:
        if path.stat().st_size > LARGEST_FILE:
            raise _too_large(str(path))
        with path.open("rb") as stream:
            return read_stream(stream, str(path))
    except FileNotFoundError:
        raise FormatError(f"There is no file {path}.") from None
    except IsADirectoryError:
        raise FormatError(f"{path} is a folder, not a file.") from None
    except OSError as error:
        raise FormatError(f"Cannot read {path}: {error.strerror}.") from None


def write_file(path: Path, text: str) -> None:
    """Whatever goes wrong, and whenever, a file that was there is left whole."""
    data = text.encode("utf-8", "replace")
    try:
        if path.exists() and not path.is_file():  # a pipe or a device cannot be replaced
            path.write_bytes(data)
        else:
            _replace(path.resolve(), data)
    except OSError as error:
        raise FormatError(f"Cannot write {path}: {error.strerror}.") from None


def _replace(path: Path, data: bytes) -> None:
    if path.exists() and not os.access(path, os.W_OK):  # renaming over it would not ask
        raise PermissionError(errno.EACCES, "The file is read-only")
    draft = path.with_name(f".{path.name[:40]}.{secrets.token_hex(4)}.part")
    try:
        with draft.open("xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if path.exists():
            shutil.copymode(path, draft)
        draft.replace(path)
    finally:
        with suppress(OSError):
            draft.unlink()


def read_stream(stream: BinaryIO, source: str) -> bytes:
    """All of a stream, unpacked if it is gzipped."""
    data = _read_within_limit(stream, source)
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        return _read_within_limit(gzip.GzipFile(fileobj=io.BytesIO(data)), source)
    except (EOFError, gzip.BadGzipFile, zlib.error):
        raise FormatError(f"{source} is a gzip file that is cut off or damaged.") from None


def decode(data: bytes, source: str) -> str:
    return tidy(decode_as_is(data, source), source)


def decode_as_is(data: bytes, source: str) -> str:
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
        text = data.decode("cp1252", errors="replace")
    return text.removeprefix("\ufeff")


def tidy(text: str, source: str) -> str:
    """Give all lines one ending, and undo what word processors and web pages put in."""
    if "\r" in text:
        text = re.sub(r"\r+\n|\r", "\n", text)
    if not text.isascii() or "\x1a" in text:
        text = text.translate(_LOOKALIKES)
    if "\x1b" in text:  # colours, in text saved from a terminal
        text = re.sub(r"\x1b\[[\d;]*[mK]", "", text)
    if "\x00" in text:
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


def _read_within_limit(stream: BinaryIO | gzip.GzipFile, source: str) -> bytes:
    data = io.BytesIO()
    while chunk := stream.read(2**24):
        data.write(chunk)
        if data.tell() > LARGEST_FILE:
            raise _too_large(source)
    return data.getvalue()


def _too_large(source: str) -> LimitError:
    return LimitError(f"{source} holds more than 1 GB, the limit. Split it into smaller files.")
