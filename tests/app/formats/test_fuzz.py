"""Damaged samples end in a result or a clear error. benchmarks/fuzz.py goes on for longer."""

import re

from fuzzing import CERTIFICATE, SAMPLES, exercise_decoder, exercise_readers
from hypothesis import example, given, settings
from hypothesis import strategies as st

from earwitness.certificates.certificate import decode
from earwitness.formats import READABLE, WRITABLE

PIECES = st.binary(max_size=2) | st.sampled_from(
    [b"\n", b" ", b'"', b"-1", b"0", b"1e999", b"9" * 5000, b"[", b"{", b"}", b"null", b"\\ud800"]
)


@st.composite
def damaged(draw, samples):
    words = re.split(rb"(\W)", draw(st.sampled_from(samples)))
    for _ in range(draw(st.integers(0, 3))):
        start = draw(st.integers(0, len(words)))
        piece = draw(PIECES | st.sampled_from(words))
        words[start : start + draw(st.integers(0, 3))] = [piece]
    return b"".join(words)


@settings(max_examples=400)
@given(damaged(SAMPLES), st.none() | st.sampled_from(READABLE), st.sampled_from(WRITABLE))
def test_readers(tmp_path_factory, data, format, written):
    path = tmp_path_factory.getbasetemp() / "damaged"
    path.write_bytes(data)
    exercise_readers(path, format, [written])


def test_the_sample_certificate_is_one():
    assert decode(CERTIFICATE).lower_bound == 3


@settings(max_examples=300)
@given(damaged([CERTIFICATE.encode()]))
@example(CERTIFICATE.replace("dfs", "\\ud800").encode())
def test_the_certificate_decoder(data):
    exercise_decoder(data)
