"""What the Bias page shows."""
