"""Turn a series into a fit.

`model` and `fit` are what all models share, with their `hyperparameters` and `intervals`. The other
files are families of models: start with `continuous`, which holds GM(1,1).
"""
