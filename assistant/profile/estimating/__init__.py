"""The statistics: from a cook's timings to how slow they are at each kind of work."""
