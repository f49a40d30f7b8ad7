"""The `lifetable-class` command: a notebook for each student, and marks for those returned."""
