"""What several reels draw with: markup, graphs, ellipses, charts and files."""
