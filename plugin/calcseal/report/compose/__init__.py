"""From the record to the tree: what each sheet says, and in what order."""
