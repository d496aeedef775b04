"""The workbook's own figures, a file for each chapter. Chapters, lectures and the book share them.

A picture is one call. Where a chapter has just written a function, the picture takes it, so that
the reader sees their own code at work. To make a picture of your own, use `greylab.show`.
"""
