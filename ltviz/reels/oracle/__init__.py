"""What the Oracle page shows."""
