"""Newmark's distribution procedure (Illinois Bulletin 304, 1938), for a square simple span."""
