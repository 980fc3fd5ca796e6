"""Short ways to read a document, and to pack an archive."""

import io
import json
import zipfile

from recipes.importing.formats.document import Document
from recipes.importing.formats.sources import find
from recipes.importing.tidying import tidied

PNG = b"\x89PNG\r\n\x1a\n picture"
SOUP = (
    "# Leek soup\n\n## Ingredients\n\n- 2 leeks\n\n## Method\n\n1. Slice the leeks.\n2. Simmer 20 minutes.\n"
)


def as_bytes(content):
    if isinstance(content, bytes):
        return content
    return (content if isinstance(content, str) else json.dumps(content)).encode()


def found_in(content, name=""):
    """Each draft or error."""
    return [found.content for found in find("source", lambda: Document("source", name, as_bytes(content)))]


def draft_of(content, name=""):
    [draft] = found_in(content, name)
    if isinstance(draft, Exception):
        raise draft
    return tidied(draft)


def method(draft):
    return [instruction.text for instruction in draft.instructions]


def listed(draft):
    return [line.text for line in draft.ingredients]


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, as_bytes(content))
    return buffer.getvalue()
