"""Signs the answers that leave a gateway. Start at `replies.py`."""
