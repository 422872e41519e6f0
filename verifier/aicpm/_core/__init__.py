"""What every source shares. Nothing here does I/O or reads a clock."""
