"""Capital flow, molding and order releases, after İkiz (1985), chapter II."""
