"""What other tools load through our entry points."""
