"""From rows to lots, with every row accounted for."""
