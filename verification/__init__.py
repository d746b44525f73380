"""The figures behind docs/verification.md. `python -m verification` rebuilds the page.

Each paper has a module with one function, `chapter() -> rows.Chapter`.
"""
