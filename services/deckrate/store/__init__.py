"""The database: its tables, and the operations on decks, vehicles, runs, jobs and results.

An operation takes a connection and never commits, so that its caller decides what commits together.
"""
