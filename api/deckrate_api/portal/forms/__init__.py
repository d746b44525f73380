"""From what was typed to a model, and back. A fault is keyed by the field to show it beside."""
