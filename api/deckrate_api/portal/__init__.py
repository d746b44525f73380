"""The agency portal: server-rendered pages over the same operations as the API."""
