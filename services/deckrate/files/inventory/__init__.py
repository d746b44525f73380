"""Many decks in one file: a flat sheet, whole decks in YAML or JSON, or the National Bridge Inventory."""
