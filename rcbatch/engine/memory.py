"""Give freed memory back to the system. The allocators keep small blocks, which a whole column cannot reuse."""

import ctypes
import sys

OBJECTS_BETWEEN_COLLECTIONS = 800_000  # Python's default has it walk a page's boxes, or a table's cells, over and over
MANY_ROWS = 1_000_000


def release(rows: int | None = None) -> None:
    """With `rows`, only if they are many."""
    if rows is not None and rows < MANY_ROWS:
        return
    if arrow := sys.modules.get("pyarrow"):
        arrow.default_memory_pool().release_unused()
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):  # only glibc has it
        trim(ctypes.c_size_t(0))
