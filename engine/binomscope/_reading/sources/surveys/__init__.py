"""What the workbook library does not tell: how large a sheet is, its errors, and what it hides."""
