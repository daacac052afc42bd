"""What names and words say of a design. They may add a point, and never waive one that the values support."""
