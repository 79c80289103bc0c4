"""Radio physics: numbers in, numbers out. Knows no rules."""
