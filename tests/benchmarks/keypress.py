"""From a key press to the new picture in real JupyterLab: `explore` against `interact`.

It also measures the floor: a slider that only swaps one ready PNG for another.
"""

import sys
import tempfile
from pathlib import Path

import nbformat
from timing import medians, report

sys.path.insert(0, str(Path(__file__).parents[1]))
from lab import jupyterlab  # noqa: E402

MODELS = ["CFODGMW(0.1, 1, 2)", "GTFGM(0.9, 3)"]
OURS = """
import greylab as gl

china, model = gl.load("china")["aged_65_plus"], gl.{model}
view = gl.explore(model, china)
view
"""
# The same curves, labels and size. It is spared the cost of greylab's constrained layout.
THEIRS = """
import matplotlib.pyplot as plt
from ipywidgets import FloatSlider, interact

from greylab.show.figures import draw


def redraw(**values):
    figure, (left, right) = plt.subplots(1, 2, figsize=(8, 3.6), dpi=100)
    for ax, like in zip([left, right], view.panels):
        ax.set(xlabel="Year", ylabel=like.get_ylabel(), xlim=like.get_xlim(), ylim=like.get_ylim())
        ax.set_xticks([2005, 2010, 2015])
        ax.grid()
    draw(left, china.iloc[:-3], "observed")
    draw(left, china.iloc[-3:], "held out")
    draw(left, ([2016, 2019], [china[2016]] * 2), "baseline", "Naive")
    right.axvspan(2016.5, 2019.5)
    right.axhline(0)
    caption = view.picture(left, right, **values)
    figure.legend(*left.get_legend_handles_labels(), loc="lower center", ncols=5)
    plt.show()
    print(caption)


sliders = {n: FloatSlider(c.value, min=c.min, max=c.max, step=c.step)
           for n, c in view.controls.items()}
_ = interact(redraw, **sliders)
"""
FLOOR = """
from ipywidgets import Image, VBox

from greylab.show import slider

like = next(iter(view.controls.values()))
start, ready = like.value, []
for i in range(7):
    like.value = start + i * like.step
    ready.append(view.image.value)
like.value = start

bare = slider("r", like.min, like.max, start)
image = Image(value=ready[0], layout=view.image.layout)
bare.observe(lambda c: setattr(image, "value", ready[round((c.new - start) / like.step)]), "value")
VBox([bare, image]).add_class("floor")
"""
STOPWATCH = """() => {
    let pressed;
    document.addEventListener('keydown', () => { pressed = performance.now() }, true);
    document.addEventListener('load', () => window.done?.(performance.now() - pressed), true);
}"""


def presser(page, selector):
    handle = page.locator(f"{selector} .noUi-handle").first

    def press(turn):
        handle.scroll_into_view_if_needed()
        handle.focus()
        page.wait_for_timeout(300)
        page.evaluate("() => { window.took = new Promise(done => { window.done = done }) }")
        page.keyboard.press("ArrowRight" if turn % 10 < 5 else "ArrowLeft")
        return page.evaluate("window.took") / 1000

    return press


def main():
    with tempfile.TemporaryDirectory() as name, jupyterlab(Path(name), Path(name)) as lab:
        for i, model in enumerate(MODELS):
            cells = [*map(nbformat.v4.new_code_cell, (OURS.format(model=model), THEIRS, FLOOR))]
            kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
            nbformat.write(
                nbformat.v4.new_notebook(cells=cells, metadata=kernel), lab.folder / f"{i}.ipynb"
            )
            lab.open(f"{i}.ipynb")
            assert lab.run_all() == []
            lab.page.evaluate(STOPWATCH)
            boxes = ".greylab-live", ".widget-interact", ".floor"
            ours, theirs, floor = medians(30, *(presser(lab.page, box) for box in boxes))
            work = f"Key press to picture, {model.partition('(')[0]}"
            report(f"{work}, against interact", ours, theirs, target=4)
            print(
                f"{'met' if ours <= 1.3 * floor else 'MISSED':7}{work}, over the floor: "
                f"{ours / floor:.2f}× (target at most 1.3×; the floor is {1000 * floor:.4g} ms)",
                flush=True,
            )


if __name__ == "__main__":
    main()
