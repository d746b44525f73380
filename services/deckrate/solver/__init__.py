"""From a deck to its influence surfaces."""
