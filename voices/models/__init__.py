"""Speech models: which there are, where they are kept, and how they get there."""

from voices.models.catalogue import (
    MODELS,
    NATURAL_VOICES,
    NO_MODEL,
    RECOGNISERS,
    choose_recogniser,
    folder,
    is_installed,
)
from voices.models.installing import install

__all__ = [
    "MODELS",
    "NATURAL_VOICES",
    "NO_MODEL",
    "RECOGNISERS",
    "choose_recogniser",
    "folder",
    "install",
    "is_installed",
]
