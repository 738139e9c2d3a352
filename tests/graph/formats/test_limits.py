"""Files past a limit are refused before they use much memory or time."""

import bz2
import gzip
import io
import lzma
import subprocess
import sys
import zipfile

import pytest

import ltviz
from tests.graph.formats.samples import read, workbook, zipped
from tests.support import ROOT

# Each file is read in a process that may grow by 1 GB and compute for a minute.
CAPPED = """
import resource, sys
import ltviz
in_use = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (in_use + 2**30,) * 2)
resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
for path in sys.argv[1:]:
    try:
        print(ltviz.load_graph(path))
    except ltviz.InputError as error:
        print(error)
"""


def with_sheet(change):
    """A workbook whose sheet's XML is changed."""
    original, file = zipfile.ZipFile(io.BytesIO(workbook(edges=[("a", "b")]))), io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name in original.namelist():
            archive.writestr(name, change(original.read(name)) if "sheet1" in name else original.read(name))
    return file.getvalue()


def oversized():
    entities = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(9))
    doctype = f'<!DOCTYPE x [<!ENTITY e0 "ha">{entities}]>'
    group = "{" + " ".join(map(str, range(2000))) + "}"
    yield "50 MB", gzip.compress(b"0" * 2**24, 1) * 200
    yield "50 MB", bz2.compress(b"0" * 2**22, 1) * 800
    yield "50 MB", lzma.compress(b"0" * 2**22, preset=0) * 800
    yield "50 MB", zipped({"g.txt": b"0" * 51 * 2**20})
    yield "50 MB", with_sheet(lambda xml: xml + b" " * 51 * 2**20)
    yield "2,000,000 arcs", b"1 2\n" * 12_000_000
    yield "2,000,000 arcs", b"%%MatrixMarket matrix coordinate real general\n9 9 99999999999\n"
    yield "2,000,000 arcs", f"digraph {{ {group} -> {group} }}".encode()
    yield "200,000 nodes", "".join(f"a{i} b{i}\n" for i in range(100_001)).encode()
    yield "200,000 nodes", b"*Vertices 99999999999"
    yield "200,000 nodes", b"99999999999 1\n0 1 0.5"
    yield "200,000 nodes", b"%%MatrixMarket matrix array real general\n999999 999999\n"
    yield "5,000,000 lines", b"a b" + b"\n" * 20_000_000
    yield "16,384 columns", b"a," * 10_000_000
    yield "lists and objects", b'{"links": [' + b"[]," * 10_000_000
    yield "100 levels", b'{"nodes": ' + b"[" * 100_000
    yield "100 levels", b"graph [ " + b"a [ " * 100_000
    yield "100 levels", b"<graphml>" + b"<a>" * 100_000
    yield "100 levels", b"digraph " + b"{" * 100_000
    yield "entity “e0” is not expanded", f"{doctype}<graphml>&e9;</graphml>".encode()
    yield "damaged", with_sheet(lambda xml: doctype.encode() + xml)


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory is Linux's")
def test_refusals_under_a_cap(tmp_path):
    expected = {}
    for number, (message, data) in enumerate(oversized()):
        (tmp_path / str(number)).write_bytes(data)
        expected[tmp_path / str(number)] = message
    command = [sys.executable, "-X", "utf8", "-c", CAPPED, *expected]
    result = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")
    assert result.returncode == 0, result.stderr
    for (path, message), line in zip(expected.items(), result.stdout.splitlines(), strict=True):
        assert message in line
        path.unlink()


def test_an_undirected_edge_counts_as_two_arcs(monkeypatch):
    monkeypatch.setattr("ltviz.graph.formats.assembly.MAX_ARCS", 4)
    assert len(read("a b\nb c\nc b", directed=False).graph.edges) == 4
    with pytest.raises(ltviz.InputError, match="more than 4 arcs"):
        read("a b\nb c\nc d", directed=False)
