"""APP, the AI Provenance Protocol: unsigned metadata, and a server that may confirm it."""
