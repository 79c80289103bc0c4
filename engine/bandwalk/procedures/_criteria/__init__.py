"""What SA.1164 and M.1640 share: one interferer, held against a receiver's protection criteria."""
