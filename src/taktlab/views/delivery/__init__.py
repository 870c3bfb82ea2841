"""Pictures of lots, deliveries and their costs."""
