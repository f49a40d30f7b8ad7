"""From the English sources to a catalogue, and from the catalogue to a language's notebooks."""
