"""Which column plays which role: by evidence, or else by a question."""
