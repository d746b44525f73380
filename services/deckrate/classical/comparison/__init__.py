"""Each paper's hand methods, tried on a deck. `classical.compare` gathers them."""
