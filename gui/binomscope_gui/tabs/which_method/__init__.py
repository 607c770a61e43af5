"""Which method?: the methods ranked for a purpose."""
