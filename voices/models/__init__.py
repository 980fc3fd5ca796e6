"""Speech and language models: which there are, and where they are kept."""

from voices.models.catalogue import (
    LANGUAGE,
    MODELS,
    NATURAL_VOICES,
    NO_MODEL,
    RECOGNISERS,
    SECOND_OPINION,
    choose_recogniser,
    folder,
    is_installed,
)

__all__ = [
    "LANGUAGE",
    "MODELS",
    "NATURAL_VOICES",
    "NO_MODEL",
    "RECOGNISERS",
    "SECOND_OPINION",
    "choose_recogniser",
    "folder",
    "is_installed",
]
