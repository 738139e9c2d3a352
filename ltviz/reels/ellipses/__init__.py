"""What the Ellipses page shows."""
