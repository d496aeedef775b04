"""Say how good a forecast is.

`diagnostics` checks one fit as the textbooks do. `comparison` holds out years of one series, and
`backtesting` of many. `verdict` says whether grey models suit a series at all.
"""
