"""Messages that may hold users' text. Streamlit reads Markdown in them, so the text is disarmed first."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

import streamlit as st

from ltviz.errors import InputError

_JOINER = "\u2060"


def literal(text: object) -> str:
    r"""Markdown that shows `text` as it is.

    >>> print(literal("*a* is $x$"))
    \*a\* is \$x\$
    """
    # Emoji, arrows and links are found after escapes are undone. An invisible character breaks them up.
    apart = re.sub(r"(:(?=\S)|@|www(?=\.)|[-<>~](?=[-=>]))", rf"\1{_JOINER}", str(text))
    return re.sub(r"([\\`*_\[\]<>$~#|&!]|^[-+]|(?<=\d)[.)](?=\s))", r"\\\1", " ".join(apart.splitlines()))


def error(cause: object) -> None:
    st.error(literal(cause), icon=":material/error:")


@contextmanager
def said_later() -> Iterator[None]:
    """For callbacks, which run before the page: an `InputError` appears under the heading."""
    try:
        yield
    except InputError as cause:
        st.session_state["pending_error"] = str(cause)


def say_pending() -> None:
    # The container is always there, so that what follows keeps its place and is not drawn anew.
    with st.container():
        if cause := st.session_state.pop("pending_error", None):
            error(cause)
