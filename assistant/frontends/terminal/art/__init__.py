"""Large letters and pictograms, drawn with block characters."""
