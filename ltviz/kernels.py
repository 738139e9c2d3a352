"""Numba's decorator as this project uses it, and the array types that kernels take."""

import hashlib
from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

from ltviz.paths import PACKAGE

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]

Function = TypeVar("Function", bound=Callable[..., Any])

UNCACHED: list[str] = []
"""The kernels that each process must compile for itself."""


def kernel(function: Function, **options: bool) -> Function:
    """Compile a hot loop: cached on disk where that is possible, and free of the GIL.

    A kernel allocates nothing; its caller hands it the arrays to fill. That lets Numba drop its
    reference counting (`_nrt`), which otherwise costs more than the arithmetic on small graphs.
    """
    if numba.config.DISABLE_JIT:  # Plain Python, for a debugger. As in compiled code, integers wrap around.
        return np.errstate(all="ignore")(function)
    # Numba names its cache files by this, and would miss a change to a kernel called from another file.
    function.__qualname__ += f"_{_source_digest()}"
    compiled = numba.njit(nogil=True, error_model="numpy", no_cfunc_wrapper=True, _nrt=False, **options)(
        function
    )
    try:
        compiled.enable_caching()
    except RuntimeError:  # Neither the package's folder nor the user's cache can be written.
        UNCACHED.append(function.__name__)
    return cast(Function, compiled)


def inlined(function: Function) -> Function:
    """A kernel whose code is pasted into those that call it, because a call would cost too much."""
    return kernel(function, forceinline=True)


def _square(_: Any, flat: Any, start: Any, d: Any) -> Any:
    matrix = numba.types.Array(numba.float64, 2, "C")

    def code(context: Any, builder: Any, _: Any, arguments: Any) -> Any:
        source = context.make_array(flat)(context, builder, arguments[0])
        view = context.make_array(matrix)(context, builder)
        data, side, size = builder.gep(source.data, [arguments[1]]), arguments[2], source.itemsize
        strides = builder.mul(side, size), size
        context.populate_array(
            view, data=data, shape=(side, side), strides=strides, itemsize=size, meminfo=None
        )
        return view._getvalue()

    return matrix(flat, numba.intp, numba.intp), code


def _plain_square(flat: Floats, start: int, d: int) -> Floats:
    return flat[start : start + d * d].reshape(d, d)


square: Callable[[Floats, int, int], Floats] = (
    _plain_square if numba.config.DISABLE_JIT else numba.extending.intrinsic(_square)
)
"""`_plain_square` for kernels, at no cost."""


@cache
def _source_digest() -> str:
    sources = (path.read_bytes() for path in sorted(PACKAGE.rglob("*.py")))
    return hashlib.sha256(b"".join(text for text in sources if b"@kernel" in text)).hexdigest()[:8]
