"""Pictures of operation networks and their schedules."""
