"""What answers the player, beside Streamlit's own scripts: visitors, shared reels, workers and files."""
