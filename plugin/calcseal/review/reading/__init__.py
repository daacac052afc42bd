"""Reading what the file of a package holds. Anyone may have written it, so nothing in it is trusted."""
