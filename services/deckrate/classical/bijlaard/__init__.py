"""Bijlaard's quick formulas for rectangular panels, and his moment distribution for floors."""
