"""Computes blocks on the workers of a Dask cluster, and hands them back in order."""

import logging
from collections import deque
from collections.abc import Iterator
from itertools import islice
from typing import Any

from pairlens.allpairs.blocks import PairBlock, compute_block
from pairlens.errors import PairlensError
from pairlens.progress import Progress

_SECONDS_TO_CONNECT, _BLOCKS_A_THREAD = 10, 4


def on_cluster(blocks: Iterator[PairBlock], address: str, pulse: Progress) -> Iterator[bytes]:
    """Yield the result of each block, in order.

    The scheduler gives a lost worker's blocks to the others. If there is no worker, this waits.
    """
    try:
        import distributed
    except ImportError:
        raise PairlensError("A cluster needs Dask: pip install 'pairlens[cluster]'") from None
    logging.getLogger("distributed").setLevel(logging.ERROR)
    try:
        client = distributed.Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise PairlensError(f"No Dask scheduler answers at {address}: {error}") from None
    waiting: deque[Any] = deque()
    try:
        while True:
            room = _BLOCKS_A_THREAD * max(sum(client.nthreads().values()), 1) - len(waiting)
            waiting += (
                client.submit(compute_block, x, pure=False) for x in islice(blocks, max(room, 0))
            )
            if not waiting:
                return
            try:
                yield waiting[0].result(timeout=0.5)
                waiting.popleft()
            except TimeoutError:
                pulse(0)
    except PairlensError:
        raise
    except (OSError, ImportError, distributed.CancelledError, distributed.KilledWorker) as error:
        raise PairlensError(f"The cluster failed: {error!r}. Run again to resume.") from None
    finally:
        client.close()
