"""What fingerprints and watermarks share: finding signed originals, and validating them."""
