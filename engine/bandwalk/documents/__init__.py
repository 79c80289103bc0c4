"""Everything that a person reads, made from the record alone."""
