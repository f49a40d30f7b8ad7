"""From two or more censuses to a life table: the six steps, and the ways of doing the fifth."""
