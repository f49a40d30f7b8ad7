"""A census, its ages and dates, and reading it from files."""
