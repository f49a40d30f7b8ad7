"""Child mortality from mothers' reports, and joining it to an adult life table."""
