"""Take a graph file out of gzip, bz2, xz, zip or tar, and name the binary files that are never read."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Container
from pathlib import PurePosixPath

from ltviz.errors import InputError
from ltviz.graph.formats.limits import MAX_BYTES, check_size, quoted

_MOST_LAYERS = 3
_PACKINGS = {
    "gzip file": rb"\x1f\x8b",
    "bz2 file": rb"BZh\d(?:1AY|\x17rE)",
    "xz file": rb"\xfd7zXZ",
    "tar archive": rb".{257}ustar[\x00 ]{1,2}[0\x00]",
    "zip archive or workbook": rb"PK\x03\x04|PK\x05\x06",
}
_NEVER_READ = {
    rb"\x80[\x02-\x05]|ccopy_reg\n": "a Python pickle, which could run code when it is opened",
    rb"\xd0\xcf\x11\xe0": "an old or password-protected Office document",
    rb"7z\xbc\xaf|\x28\xb5\x2f\xfd|Rar!\x1a": "a 7z, zstd or RAR archive",
    rb"%PDF-|\{\\rtf": "a formatted document",
    rb"RD[XA]\d\n|X\n\0\0": "R's own data (RData or rds)",
    rb"MATLAB \d\.\d MAT|\x89HDF|\x93NUMPY": "a MATLAB, HDF5 or NumPy array",
    rb"PAR1\x15|ARROW1\0|SQLite format 3\0": "a Parquet, Feather or SQLite table",
}
_ZIPPED_DOCUMENTS = {
    r"content\.xml": "an OpenDocument file",
    r"word/document\.xml|ppt/presentation\.xml": "a formatted document",
    r"Project_xml": "a Gephi project",
    r"\w+\.npy": "a NumPy or SciPy array",
}
_NO_GRAPH = re.compile(r"(?i)(?:.*/)?(?:\.|readme|licen[cs]e|meta\.|ent\.)[^/]*|.*\.(?:md|html?|pdf|png|jpg)")
_DAMAGE = (OSError, EOFError, ValueError, RuntimeError, MemoryError, zlib.error, lzma.LZMAError)


def unpacked(data: bytes, name: str, suffixes: Container[str], notes: list[str]) -> tuple[bytes, str]:
    """The graph file and its name. A workbook stays whole. Never inflates more than the limit."""
    for _ in range(_MOST_LAYERS + 1):
        check_size(len(data))
        name = re.sub(r"(?i)\.(?:t?gz|bz2|xz)$", "", name)
        packing = next((kind for kind, start in _PACKINGS.items() if re.match(start, data, re.DOTALL)), None)
        if packing is None:
            for start, kind in _NEVER_READ.items():
                if re.match(start, data):
                    raise _never_read(kind)
            return data, name
        file = io.BytesIO(data)
        try:
            if packing.startswith("zip"):
                archive = zipfile.ZipFile(file)
                if any(member.startswith("xl/") for member in archive.namelist()):
                    return data, name
                name = _graph_file(archive.namelist(), suffixes, notes)
                data = _unzipped(archive, name)
            elif packing.startswith("tar"):
                with tarfile.open(fileobj=file, mode="r:") as tar:
                    name = _graph_file([member.name for member in tar if member.isfile()], suffixes, notes)
                    data = (tar.extractfile(name) or io.BytesIO()).read(MAX_BYTES + 1)
            else:
                codec = {"gzip file": gzip, "bz2 file": bz2, "xz file": lzma}[packing]
                data = codec.open(file).read(MAX_BYTES + 1)
        except InputError:
            raise
        except (*_DAMAGE, zipfile.BadZipFile, tarfile.TarError) as error:
            raise InputError(f"The {packing} is damaged or cut short: {quoted(error)}.") from None
    raise InputError(f"The file is packed more than {_MOST_LAYERS} times over. Unpack it first.")


def _graph_file(members: list[str], suffixes: Container[str], notes: list[str]) -> str:
    """The one member that can be a graph. Beside a GML file, a text file is taken to describe it."""
    for mark, kind in _ZIPPED_DOCUMENTS.items():
        if any(re.fullmatch(mark, member) for member in members):
            raise _never_read(kind)
    files = [member for member in members if not member.endswith("/") and not _NO_GRAPH.fullmatch(member)]
    graphs = [file for file in files if PurePosixPath(file).suffix[1:].lower() in suffixes]
    if len(graphs) != 1 or not all(file in graphs or file.endswith(".txt") for file in files):
        graphs = files
    if len(graphs) != 1:
        held = (
            f"{len(files)} files, such as {', '.join(map(quoted, files[:5]))}" if files else "no graph file"
        )
        raise InputError(f"The archive holds {held}. Unpack it, and load the file with the edges.")
    if len(files) > 1:
        notes.append(f"Read {quoted(graphs[0])}, one of the archive's {len(files)} files.")
    return graphs[0]


def _unzipped(archive: zipfile.ZipFile, name: str) -> bytes:
    member = archive.getinfo(name)
    # zipfile cannot bound what its other methods inflate.
    if member.flag_bits & 1 or member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError("The zip archive has a password or an unusual compression. Unpack it first.")
    return archive.open(member).read(MAX_BYTES + 1)


def _never_read(kind: str) -> InputError:
    return InputError(f"The file is {kind}. Save the graph as CSV, xlsx or GraphML.")
