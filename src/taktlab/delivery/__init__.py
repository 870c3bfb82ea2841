"""Economic lot and delivery scheduling, after Hahm and Yano (1991)."""
