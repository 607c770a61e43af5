"""Whether a sample shows that a specification is met."""
