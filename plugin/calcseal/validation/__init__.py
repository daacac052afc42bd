"""The validation cases of every library: their form, finding them, and running them."""
