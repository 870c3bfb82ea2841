"""Running the course: the launcher, and the upkeep of its notebooks."""
