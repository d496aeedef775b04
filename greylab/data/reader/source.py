"""Fetch the contents of a path, an open file or an upload."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

MAX_BYTES = 20 * 2**20


def contents(source: Any) -> bytes | str:
    """Return the bytes of `source`, or its text if it is already decoded."""
    try:
        data = _fetched(source)
    except FileNotFoundError as error:
        said = f"There is no file {error.filename!r}. Check the name and the folder, or pass"
        raise FileNotFoundError(f"{said} pasted text as io.StringIO(text).") from None
    except UnicodeError as error:
        raise ValueError("The file was opened in the wrong encoding. Pass its path.") from error
    except OSError as error:
        raise ValueError(f"Cannot open the file ({error}). Name one that you can read.") from error
    if len(data) > MAX_BYTES:
        raise ValueError("The file is over the limit of 20 MB. Save only the series you need.")
    return data


def _fetched(source: Any) -> bytes | str:
    if isinstance(source, str) and ("\n" in source or len(source) > 4096):
        raise ValueError("A string is taken as a path. Pass pasted text as io.StringIO(text).")
    if isinstance(source, str | os.PathLike):
        with Path(source).expanduser().absolute().open("rb") as file:
            return file.read(MAX_BYTES + 1)
    if hasattr(source, "read"):
        if hasattr(source, "seekable") and source.seekable():
            source.seek(0)  # so that one open file can be read twice
        return source.read(MAX_BYTES + 1)
    item = getattr(source, "value", source)  # a FileUpload holds several files
    if isinstance(item, Mapping) and all(isinstance(each, Mapping) for each in item.values()):
        item = list(item.values())  # by name, in ipywidgets 7
    if isinstance(item, tuple | list) and all(isinstance(each, Mapping) for each in item):
        if len(item) != 1:
            said = f"{len(item)} files were uploaded." if item else "No file has been uploaded yet."
            raise ValueError(f"{said} Choose one file.")
        item = item[0]
    item = item.get("content") if isinstance(item, Mapping) else item
    if not isinstance(item, bytes | bytearray | memoryview):
        said = f"Cannot read a table from this {type(source).__name__}."
        raise ValueError(f"{said} Pass a path, bytes, an open file or an upload.")
    return bytes(item[: MAX_BYTES + 1])
