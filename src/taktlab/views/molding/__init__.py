"""Pictures of capital flow and of the three-level schedule."""
