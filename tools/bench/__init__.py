"""`scripts/bench`. Every timed run also checks that its result is right."""
