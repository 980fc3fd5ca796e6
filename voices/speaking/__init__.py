"""From sentences and alarms to the loudspeaker's sound."""
