"""What the Diffusion page shows."""
