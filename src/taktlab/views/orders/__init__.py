"""Pictures of backlogs and enumeration trees."""
