"""The evidence bundle: one working's records under a signature. docs/evidence.md has the format."""

from block.review.evidence.format import BadBundle
from block.review.evidence.imported import ImportedBundle, imported_bundles
from block.review.evidence.importing import import_bundle
from block.review.evidence.keys import own_fingerprint, own_public_key
