"""The app's whole state, with its file, its link and the tour's stops."""
