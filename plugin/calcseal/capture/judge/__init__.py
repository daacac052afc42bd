"""Whether a check means anything, its utilization, and what is doubtful in it or round it.

The files here judge one statement as it runs. `by_value` follows values from one statement to another.
`by_name` reads the author's names and words, which may add a point and never waive one.
"""
