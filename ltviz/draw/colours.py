"""The colours of every picture. Each has one meaning everywhere."""

# Figure 1's.
ACTIVE = "#ffe94d"
FOCUS = "#666a73"
FIRST = "#4f6bff"
"""E_τ1."""
LAST = "#f2545b"
"""E_τ2−1."""

# Ours. They keep clear of Figure 1's.
BELIEF = "#0d9488"
HOPE = "#a855f7"
WARNING = "#ea7a0c"
GUIDE = "#8a8f98"

INK = "currentColor"
PAPER = "var(--st-background-color, #fff)"
MINT = f"color-mix(in srgb, {BELIEF} 55%, {PAPER})"
"""A fill for nodes: `BELIEF`, faint enough to write on in either theme."""
