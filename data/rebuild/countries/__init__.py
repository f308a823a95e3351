"""The regions, towns and economy of every country."""
