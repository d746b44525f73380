"""The routes. Each is thin: it names its role and calls the store."""
