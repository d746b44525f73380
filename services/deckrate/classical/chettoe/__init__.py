"""Chettoe's slab design (1932): by the loading curve, and by Pigeaud's plate moments."""
