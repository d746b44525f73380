"""Figures and the calculation report: pure functions from models to SVG and HTML."""
