"""One module for each page of docs/validation.

Its `compute()` returns the texts for the page's markers and the page's pictures, each by name.
"""
