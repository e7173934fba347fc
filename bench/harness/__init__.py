"""What the suites share: instances, running and storing, and figures."""
