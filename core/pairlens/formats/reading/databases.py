"""Reads a database in chunks. A FASTA file may be of any size, and its bad records are skipped."""

import gzip
import re
import zlib
from collections.abc import Iterator
from contextlib import ExitStack
from functools import cache, partial
from io import BufferedIOBase
from pathlib import Path

import numpy as np

from pairlens.batches.letters import CODES, STRAY, encode
from pairlens.batches.scorer import Joined
from pairlens.databases import chunks
from pairlens.databases.chunks import Chunk, Database, chunks_of
from pairlens.errors import FormatError, PairlensError
from pairlens.formats.reading.sequences import parse_sequences
from pairlens.formats.text import decode, read_file

_FASTA_START = re.compile(rb"(?:\xef\xbb\xbf)?\s*>(?![PFDRNX][1LC3X];)[^\r\n\0]*\r?\n")
_FINAL_STOP = bytes([CODES[ord("*")]])


def open_database(path: Path) -> Database:
    """Open a database file. Plain FASTA is streamed; anything else is read whole, once."""
    whole = cache(partial(_read_whole, path))

    def database() -> Iterator[Chunk]:
        if not _is_plain_fasta(path):
            yield from whole()
            return
        try:
            with ExitStack() as stack:
                raw, stream = _opened(path, stack)
                size = max(path.stat().st_size, 1)
                for block in _blocks(stream):
                    yield _parse(block, min(raw.tell() / size, 1))
        except (EOFError, gzip.BadGzipFile, zlib.error):
            raise FormatError(f"{path} is a gzip file that is cut off or damaged.") from None
        except OSError as error:
            raise FormatError(f"Cannot read {path}: {error.strerror}.") from None

    return database


def _opened(path: Path, stack: ExitStack) -> tuple[BufferedIOBase, BufferedIOBase]:
    raw = stack.enter_context(path.open("rb"))
    if raw.peek(2).startswith(b"\x1f\x8b"):
        return raw, stack.enter_context(gzip.GzipFile(fileobj=raw))
    return raw, raw


def _is_plain_fasta(path: Path) -> bool:
    try:
        with ExitStack() as stack:
            return path.is_file() and bool(_FASTA_START.match(_opened(path, stack)[1].read(2**16)))
    except (OSError, EOFError, zlib.error):
        return False  # the reader of whole files says what is wrong


def _read_whole(path: Path) -> list[Chunk]:
    content = read_file(path)
    try:
        return list(chunks_of(parse_sequences(content, path.name, path.stem).records))
    except FormatError:
        text = "\n" + decode(content, path.name)
        if text.count("\n>") < 2 or re.search(r"(?m)^(?:LOCUS|ID) ", text):
            raise
        return [_parse(text[text.index("\n>") :].encode(), 1)]


def _blocks(stream: BufferedIOBase) -> Iterator[bytes]:
    """Yield blocks of a FASTA stream that each hold whole records."""
    held: list[bytes] = []
    while block := stream.read(chunks.CHUNK_RESIDUES):
        if (cut := block.rfind(b"\n>")) > 0 and len(block) == chunks.CHUNK_RESIDUES:
            yield b"".join([*held, block[:cut]])
            held, block = [], block[cut:]
        held.append(block)
    yield b"".join(held)


def _parse(block: bytes, share: float) -> Chunk:
    """Parse a block of FASTA. A record with anything but letters goes to the tolerant reader."""
    headers, pieces, skipped = [], [], []
    for record in (b"\n" + block.lstrip(b"\xef\xbb\xbf \t\r\n")).split(b"\n>")[1:]:
        line, _, body = record.partition(b"\n")
        header = line.decode() if line.isascii() else line.decode(errors="pairlens-windows-1252")
        codes = body.translate(CODES, b"\r\n").removesuffix(_FINAL_STOP)
        if codes and STRAY not in codes:
            headers.append(header)
            pieces.append(codes)
            continue
        name = (header.split() or ["A record with no name"])[0][:60]
        try:
            for each in parse_sequences(b">" + record, name, name).records:
                headers.append(f"{each.id} {each.description}")
                pieces.append(encode(each.residues).tobytes())
        except PairlensError as error:
            skipped.append(str(error) if name in str(error) else f"{name}: {error}")
    lengths = np.fromiter(map(len, pieces), np.int64, len(pieces))
    targets = Joined.of(np.frombuffer(bytearray().join(pieces), np.uint8), lengths)
    return Chunk(headers, targets, share, tuple(skipped))
