"""The families of model life tables, by name."""

FAMILIES = ("west", "north", "south", "east")
