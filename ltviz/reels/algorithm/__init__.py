"""What the Algorithm page shows."""
