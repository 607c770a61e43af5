"""The Lots tab's widgets."""
