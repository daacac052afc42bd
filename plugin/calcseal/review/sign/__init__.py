"""Adding signatures to a PDF: `seal` adds the tool's own, and `signoff` a person's."""
