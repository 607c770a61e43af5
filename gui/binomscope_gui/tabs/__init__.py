"""A folder for each tab. In it, only `controls` uses Qt. `registry` lists the tabs."""
