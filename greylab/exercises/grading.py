"""What lets nbgrader mark a whole class. The configuration of `greylab --course` names these.

Left alone, nbgrader stops for everyone at a copied cell, and gives no marks to a check that warns.
"""

import copy
from pathlib import Path
from typing import Any

import nbformat
from nbconvert.exporters import NotebookExporter
from nbgrader.preprocessors import Execute


def _id(cell: Any) -> str:
    marks = cell.get("metadata", {}).get("nbgrader")
    return str(marks.get("grade_id", "")) if isinstance(marks, dict) else ""


def _cell(kind: str, text: str, **metadata: Any) -> Any:
    make = nbformat.v4.new_code_cell if kind == "code" else nbformat.v4.new_markdown_cell
    return make(text, metadata=metadata)


def mended(work: Any, source: Any) -> Any:
    """The student's cells, with each of the sheet's marked cells present exactly once.

    Of several copies the last counts, and the others still run. A missing cell comes back just
    before the next one that is present. All metadata are the sheet's own.
    """
    marked = {_id(cell): cell for cell in source.cells if _id(cell)}
    last = {_id(cell): i for i, cell in enumerate(work.cells)}
    cells, order = [], list(marked)

    def restore_before(stop: int) -> None:
        for name in order[:stop]:
            if name not in last:
                last[name], cell = -1, marked[name]
                text = "" if cell.metadata.nbgrader.solution else cell.source
                cells.append(_cell(cell.cell_type, text, **copy.deepcopy(cell.metadata)))

    for i, cell in enumerate(work.cells):
        name = _id(cell)
        if name in marked and last[name] == i:
            restore_before(order.index(name))
            cells.append(_cell(marked[name].cell_type, cell.source, **marked[name].metadata))
        else:
            cells.append(_cell(cell.cell_type, cell.source))
        if cells[-1].cell_type == "markdown" and cell.get("attachments"):
            cells[-1].attachments = cell.attachments
    restore_before(len(order))
    return nbformat.v4.new_notebook(cells=cells, metadata=source.metadata)


class MendingExporter(NotebookExporter):
    """Reads a submission as `mended`. A file that is no notebook counts as a blank sheet."""

    def from_filename(self, filename: str, resources: Any = None, **kwargs: Any) -> Any:
        course, path = self.parent.coursedir, Path(filename)  # type: ignore[union-attr]
        folder = course.format_path(
            course.source_directory, ".", resources["nbgrader"]["assignment"]
        )
        if self.parent._sanitizing:  # type: ignore[union-attr]
            source = nbformat.read(Path(folder) / path.name, 4)
            try:
                work = mended(nbformat.reads(path.read_text("utf-8-sig"), 4), source)
            except Exception as error:  # a broken file can fail in any way
                self.log.warning("%s cannot be read, and gets no marks: %s", path, error)
                note = _cell("markdown", "**The submitted file could not be read as a notebook.**")
                work = mended(nbformat.v4.new_notebook(cells=[note]), source)
            resources["metadata"] = {"name": path.stem, "path": str(path.parent)}
            return self.from_notebook_node(work, resources)
        return super().from_filename(filename, resources, **kwargs)


class TolerantExecute(Execute):
    """A warning costs no marks, and a kernel that dies costs only the checks that had not run."""

    def on_cell_executed(self, **kwargs: Any) -> None:
        super().on_cell_executed(**kwargs)
        self.finished = kwargs["cell_index"]

    def preprocess(self, nb: Any, resources: Any = None, km: Any = None) -> Any:
        self.finished = -1
        try:
            super().preprocess(nb, resources, km)
        except (RuntimeError, TimeoutError) as error:
            if self.finished < 0:  # no kernel started, which is not the student's doing
                raise
            self.log.warning("The kernel stopped, so the later checks get no marks: %s", error)
            stopped = {"ename": "Stopped", "evalue": "", "traceback": ["The kernel had stopped."]}
            for cell in nb.cells[self.finished + 1 :]:
                if cell.cell_type == "code":
                    cell.outputs = [nbformat.v4.new_output("error", **stopped)]
        for cell in nb.cells:
            outputs = cell.get("outputs", [])
            for output in outputs:
                if output.get("name") == "stderr":
                    output.name = "stdout"
            # nbgrader cuts long output short, and must not cut off the error that ends it.
            outputs.sort(key=lambda output: output.output_type != "error")
        return nb, resources
