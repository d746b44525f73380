"""Thin-plate finite elements, for skew and continuous decks."""
