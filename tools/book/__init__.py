"""The workbook as a static site. docs/book.md is its manual.

`frames` draws the sliders' pictures ahead of time, `pages` turns the notebooks and docs into
Sphinx's sources, and `site` runs Sphinx.
"""
