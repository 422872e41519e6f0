"""Invoance attestations: a tenant's signed record of an AI input and output."""
