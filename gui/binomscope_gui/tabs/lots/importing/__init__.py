"""How a table is to be read: the answers that the user gives, remembers and sees the outcome of."""
