"""Arithmetic on quantities: what may be an operand, which units may meet, and what is doubtful."""
