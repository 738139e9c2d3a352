import json
import re

from hypothesis import given, settings
from hypothesis import strategies as st

from ltviz.reels.encoding import Encoder

texts = st.lists(st.sampled_from(["<a>", "<b>", "{", "x", "é", "</g>", "\n"]), max_size=30).map("".join)


@settings(derandomize=True)
@given(st.lists(texts, min_size=1, max_size=5))
def test_differences_add_up_to_the_texts(series):
    encoder, last = Encoder(), ""
    for text in ("{" + text for text in series):
        pieces = re.split("(?=[<{])", last)[1:]
        parts = json.loads(json.dumps(encoder.difference(text.encode())))
        last = "".join(p if isinstance(p, str) else "".join(pieces[p[0] :][: p[1]]) for p in parts)
        assert last == text


def test_what_stays_is_not_sent_again():
    encoder, rows = Encoder(), "".join(f"<p>{i}</p>" for i in range(1000))
    encoder.difference(rows.encode())
    assert len(json.dumps(encoder.difference(("<h1>" + rows.replace("500", "five")).encode()))) < 60
