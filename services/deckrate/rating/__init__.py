"""Dead load, resistance, rating factors, posting and permit checks."""
