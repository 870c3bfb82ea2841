"""Pictures of mixes, windows, states and sequences."""
