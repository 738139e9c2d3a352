"""What each page shows, as plain values. There is a module or a folder for each page."""
