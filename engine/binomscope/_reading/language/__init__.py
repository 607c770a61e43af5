"""What words and numbers in cells mean."""
