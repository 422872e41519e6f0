"""Changing a trust store. Verifying needs only `_core/trust.py`, which reads one."""
