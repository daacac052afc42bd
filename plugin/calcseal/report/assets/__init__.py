"""What a document takes from outside its record: fonts, pictures and the project's files."""
