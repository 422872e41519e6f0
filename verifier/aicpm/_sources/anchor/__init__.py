"""OpenTimestamps proofs that content existed by the time of a Bitcoin block."""
