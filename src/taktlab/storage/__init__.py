"""Instances in files: `taktlab.save` and `taktlab.load`."""
