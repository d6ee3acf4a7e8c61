"""What a shop measures on a gear, and the limits that a drawing sets for it."""
