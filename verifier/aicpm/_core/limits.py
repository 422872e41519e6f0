"""Every limit on input, in one place.

After a change, run `python -m tools.limits`. Each comment below becomes a heading in the manual.
"""

from typing import NamedTuple

from aicpm._core.errors import LimitError

MIB = 1 << 20


class Limit(NamedTuple):
    what: str
    most: int

    @property
    def message(self) -> str:
        return f"over the limit of {self.most:,} {self.what}"

    def check(self, amount: int) -> None:
        if amount > self.most:
            raise LimitError(self.message)


class Budget:
    """A limit that is used up step by step."""

    def __init__(self, limit: Limit) -> None:
        self._limit = limit
        self._spent = 0

    def spend(self, amount: int) -> None:
        self._spent += amount
        if self._spent > self._limit.most:
            raise LimitError(self._limit.message)


# Any document
DOCUMENT_BYTES = Limit("bytes in a document", 64 * MIB)
TEXT_LENGTH = Limit("characters of text in a document", 16_000_000)
COMBINING_RUN = Limit("combining marks in a row", 1_000)
JSON_DEPTH = Limit("levels of nesting in JSON", 64)

# HTML and Markdown
DOM_DEPTH = Limit("levels of nested elements", 2_000)
ATTRIBUTES = Limit("attributes on an element", 1_000)
HTML_WORK = Limit("steps of HTML parsing, estimated from its tags", 200_000_000)
STYLE_LENGTH = Limit("characters in a style attribute that may hide text", 100_000)
MARKERS = Limit("marked elements", 200_000)
LINKED_FILES = Limit("links of a saved page that are followed to files beside it", 4)
MARKDOWN_MARKUP = Limit("lines and markup characters in Markdown", 1_000_000)
MARKDOWN_DEPTH = Limit("levels of nested blocks in Markdown", 60)

# PDF, DOCX and e-mail
PDF_PAGES = Limit("pages in a PDF", 2_000)
PDF_OPERATIONS = Limit("drawing operations in a PDF", 2_000_000)
PDF_CONTENT = Limit("bytes of drawing instructions in a PDF", 32 * MIB)
PDF_OBJECTS = Limit("objects and references followed to find a PDF's C2PA data", 1_000_000)
ZIP_MEMBERS = Limit("files in a ZIP, such as a DOCX or an EPUB", 20_000)
ZIP_EXPANDED = Limit("bytes that the files read from a ZIP expand to", 64 * MIB)
DOCX_TAGS = Limit("XML tags in a DOCX", 2_000_000)
DOCX_DEPTH = Limit("levels of nested elements, or of styles, in a DOCX", 100)
MAIL_PARTS = Limit("parts of an e-mail, counted by the lines that begin with two hyphens", 10_000)

# Feeds, sitemaps and audits
FEED_ITEMS = Limit("items in a feed", 10_000)
SITEMAP_ADDRESSES = Limit("addresses in a sitemap, with those that it leads to", 1_000_000)
SITEMAP_DEPTH = Limit("levels of sitemaps", 3)
AUDITED_PICTURES = Limit("pictures of one page, with --pictures", 10_000)

# AICPM manifests
MANIFEST_BYTES = Limit("bytes of AICPM manifests", 16 * MIB)
MANIFEST_BLOCKS = Limit("different AICPM manifests in a document", 200)
MANIFEST_LINKS = Limit("links to AICPM manifests in a document", 20)
CHUNKS = Limit("chunks in a manifest", 25_000)
LINK_LENGTH = Limit("characters in the fragment of a signature link", 1_500)
KEYS = Limit("keys in a manifest", 10_000)
NAME_LENGTH = Limit("characters in an id or name that is signed", 200)
CHUNK_LENGTH = Limit("characters in a chunk that is signed", 10_000_000)
HINT_SIZE = Limit("edits and characters in a spelling hint", 100_000)

# Finding and comparing passages
ANCHOR_GAP = Limit("characters between the anchors of two blocks of one passage", 2_000)
MARKED_WORK = Limit("characters hashed at markers", 128 * MIB)
SEARCH_WORK = Limit("bytes hashed to find chunks by block or locator", 256 * MIB)
SWEEP_WORK = Limit("bytes hashed to find chunks word by word", 128 * MIB)
OCCURRENCES = Limit("occurrences of chunks found by hash", 250_000)
TYPESET_WORK = Limit("steps to put text in its plain form", 2_000_000)
DIFF_TEXT = Limit("characters compared to show a document's changes", 1_000_000)
DIFF_WORK = Limit("steps to compare words, after which a diff is coarser", 2_000_000)

# A page's layout
LAYOUT_WORK = Limit("steps to compare the boxes of a layout", 200_000_000)
JUDGING_WORK = Limit("steps to judge how passages are shown", 1_000_000)
BACKDROPS = Limit("mixtures of background colours that a text is compared with", 32)
MEASUREMENTS = Limit("measurements of a page that keeps changing", 3)
REVEALED = Limit("passages that --render scrolls into view", 40)
ANIMATION_WAIT = Limit("milliseconds to wait for a passage's animation to end", 1_500)

# Pictures, video and audio
MEDIA_SEGMENTS = Limit("segments, chunks, tags or boxes in a media file", 200_000)
GIF_BLOCKS = Limit("sub-blocks in a GIF", 2_000_000)
BOX_SEARCH = Limit("steps to find the boxes that a BMFF hash names", 2_000_000)
MERKLE_LEAVES = Limit("blocks in a Merkle tree", 500_000)
STREAM_SEGMENTS = Limit("segments of a stream", 100_000)
STREAM_TRACKS = Limit("tracks of a stream", 256)
PROOF_BYTES = Limit("bytes read of a segment's Merkle proof", 4_096)
METADATA_BYTES = Limit("bytes of a segment searched for a remote manifest's address", 16 * MIB)

# C2PA data
C2PA_PASSAGES = Limit("C2PA text wrappers in a document", 200)
STORE_BYTES = Limit("bytes in a C2PA manifest store", 64 * MIB)
UNPACKED_BYTES = Limit("bytes decompressed for a document's C2PA data", 64 * MIB)
JUMBF_DEPTH = Limit("levels of nesting in JUMBF", 16)
JUMBF_BOXES = Limit("JUMBF boxes in a document's C2PA data", 20_000)
CBOR_DEPTH = Limit("levels of nesting in CBOR", 64)
CBOR_ITEMS = Limit("CBOR items in a document's C2PA data", 500_000)
C2PA_HASHING = Limit("bytes hashed for a document's C2PA data, besides its media", 512 * MIB)
C2PA_SIGNATURES = Limit("signatures checked for a document's C2PA data", 2_000)
LISTED_ACTIONS = Limit("actions of a C2PA manifest that a report lists", 1_000)
LISTED_STEPS = Limit("steps of a file's history that a report lists", 100)
STEP_ACTIONS = Limit("actions of each such step", 50)
SHOWN_THUMBNAILS = Limit("signed thumbnails of a file that are shown", 12)
SIGNED_THUMBNAIL_BYTES = Limit("bytes in a signed thumbnail that is shown", 4 * MIB)
SIGNED_THUMBNAIL_PIXELS = Limit("pixels in a signed thumbnail that is shown", 4_200_000)
INGREDIENTS = Limit("ingredients in a C2PA manifest store", 1_000)
INGREDIENT_DEPTH = Limit("generations of ingredients", 100)
CERTIFICATES = Limit("certificates in a chain, timestamp or OCSP response", 16)
DER_BYTES = Limit("bytes in a certificate, timestamp or OCSP response", 65_536)
DER_OBJECTS = Limit("certificates, timestamps and OCSP responses in a document", 2_000)
RSA_BITS = Limit("bits in an RSA key", 8_192)

# CAWG identities
IDENTITIES = Limit("identities of a C2PA manifest store that are checked", 16)
IDENTITY_REFERENCES = Limit("assertions that an identity signs", 256)
IDENTITY_CLAIMS = Limit("roles, or verified accounts, in an identity", 64)
CREDENTIAL_BYTES = Limit("bytes in an identity's credential", 262_144)
DID_LENGTH = Limit("characters in an issuer's DID", 4_096)
DID_BYTES = Limit("bytes in a DID document that is fetched", 65_536)
DID_KEYS = Limit("signing keys in a DID document", 16)
DID_LOOKUPS = Limit("DID documents fetched for one document", 4)

# Unsigned labels
LABEL_BYTES = Limit("bytes in one piece of metadata that may hold a label", 8 * MIB)
LABEL_WORK = Limit("bytes of a file's metadata that are read or expanded to find labels", 32 * MIB)
LABEL_ITEMS = Limit("fields, boxes and XML elements that are read to find labels", 200_000)
LISTED_LABELS = Limit("labels that a report lists", 100)

# Timestamp proofs
PROOF_BYTES = Limit("bytes in a timestamp proof", 65_536)
PROOF_WORK = Limit(
    "bytes hashed for a timestamp proof; Keccak and RIPEMD count 100 times", 8_000_000
)
PROOF_BLOCKS = Limit("blocks or calendars of a timestamp proof that are tried", 8)

# Fingerprints and watermarks
SOFT_BINDINGS = Limit("soft bindings of a manifest that are read, and values of each", 16)
SOFT_BINDING_BYTES = Limit("bytes in a soft binding's value", 1_024)
IMAGE_PIXELS = Limit("pixels in an image that is fingerprinted", 64_000_000)
FINGERPRINTED_TEXT = Limit("characters in a text that is fingerprinted", 50_000)
FINGERPRINTED_PARTS = Limit("parts of a page that are fingerprinted: all of it, and articles", 4)
CANDIDATES = Limit("files of a catalogue that are validated for one search", 200)
WATCHED_FILES = Limit("files in a catalogue in which a rewritten one is noticed unbidden", 1_000)
RESOLVED = Limit("manifests fetched from a resolver for one search", 10)
RESOLVED_BYTES = Limit("bytes in a manifest store from a resolver", 16 * MIB)
UNMARKED_BLOCKS = Limit("blocks without a mark at either end of a watermarked passage", 8)
WATERMARKS = Limit("watermarks in a document", 20)
WATERMARK_WORK = Limit("characters read to find where watermarks begin and end", 2_000_000)

# Servers' replies
HTTP_SECONDS = Limit("seconds for one HTTP request", 15)
HTTP_REDIRECTS = Limit("redirects", 3)
HTTP_RETRIES = Limit("retries of a request", 2)
RETRY_AFTER = Limit("seconds to wait before a retry", 30)
REPLY_BYTES = Limit("bytes in a lookup's reply", MIB)
HOST_LENGTH = Limit("characters in an international host name", 1_000)
LISTED_MATCHES = Limit("generations of an APP match that a report lists", 100)
ASSESSMENT_BYTES = Limit("bytes in a #trstd assessment", 4_096)

# The trust store
LISTED_KEYS = Limit("keys that a provider lists on its domain", 200)
LOCK_SECONDS = Limit("seconds to wait for another command to finish with the trust store", 10)

# In a browser
STEP_SECONDS = Limit("seconds for one step of Python, in a browser", 10)
BROWSER_MEDIA = Limit("bytes in a media file, in a browser", 256 * MIB)
IMAGE_SECONDS = Limit("seconds to fetch an image, in the extension", 30)
MEDIA_SECONDS = Limit("seconds to fetch video, audio or a PDF, in the extension", 300)
PAGE_IMAGES = Limit("images of a frame that the extension checks", 1_000)
UNSIGNED_IMAGES = Limit("images of a frame for which the popup offers a resolver", 50)
ORIGINAL_ENDS = Limit("bytes at the ends of an original that the extension looks at first", 128_000)
COMPARED_SIDE = Limit("pixels a side at which an image is compared with the page's", 1_024)
THUMBNAIL_BYTES = Limit("bytes in an SVG file that is shown as a thumbnail", 300_000)
PREVIEW_LENGTH = Limit("characters of text that the verifier page shows", 200_000)
