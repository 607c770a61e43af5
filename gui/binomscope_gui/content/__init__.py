"""The values that the window and every export draw. No Qt here."""
