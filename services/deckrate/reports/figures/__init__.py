"""Figures as SVG text.

They hold no script, style sheet or outside reference, so they pass a strict content security policy.
"""
