"""Decks, vehicles, probes and results, in kN and m."""
