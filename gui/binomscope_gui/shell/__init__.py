"""The process and the main window: what surrounds the tabs."""
