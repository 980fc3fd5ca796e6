"""The ways to reach the service. They draw and pass on input, and decide nothing."""
