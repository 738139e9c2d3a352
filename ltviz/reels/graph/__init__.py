"""What the Graph page shows."""
