"""The full-screen app. It draws the service's snapshots, and passes keys and words on to it."""
