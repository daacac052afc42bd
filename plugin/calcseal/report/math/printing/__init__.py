"""The printer: from a step of the record to an equation that checks by hand."""
