"""A record's values and verdict in words, in each language."""
