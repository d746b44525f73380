"""Single panels by finite differences: the three-edge paper's scheme, for any edges."""
