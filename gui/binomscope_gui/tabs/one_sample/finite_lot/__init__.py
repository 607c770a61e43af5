"""One sample, once a lot size is given: the answer is then a count."""
