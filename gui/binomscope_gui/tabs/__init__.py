"""A folder for each kind of analysis. In it, only `controls` uses Qt. `registry` lists the kinds."""
