"""M. Yasumi's rules for wheels on bridge floors (1931). His y is the span, which is x here."""
