"""What the workbook library does not tell: how large a sheet is, and its errors and hidden rows."""
