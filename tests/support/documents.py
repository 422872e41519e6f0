"""Word documents and e-mails, as python-docx and the standard library write them."""

import json
from email.message import EmailMessage
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

import docx

from tests.support.pages import HALL, PROVIDER, RIVER, manifest

_ENDS = {"extensions": {"locator": {"prefix": RIVER[:9], "suffix": RIVER[-9:]}}}
MANIFEST = json.dumps(manifest(PROVIDER.chunk(RIVER) | _ENDS))
BEFORE, AFTER = RIVER.split("not ")


def zipped(parts, compression=ZIP_DEFLATED):
    with ZipFile(out := BytesIO(), "w", compression) as archive:
        for name, content in parts.items() if isinstance(parts, dict) else parts:
            archive.writestr(name, content)
    return out.getvalue()


def parts_of(data):
    archive = ZipFile(BytesIO(data))
    return {name: archive.read(name) for name in archive.namelist()}


def run(text, properties="", tag="t"):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:{tag} xml:space="preserve">{text}</w:{tag}></w:r>'


def word(body=None, styles="", compression=ZIP_DEFLATED, **more):
    """`body` is WordprocessingML, and `more` further parts by their names."""
    document = docx.Document()
    document.add_paragraph(HALL)
    document.save(out := BytesIO())
    parts = parts_of(out.getvalue())
    del parts["word/stylesWithEffects.xml"]
    content = f"<w:p>{run(RIVER)}</w:p>" if body is None else body
    for name, end, added in ("document", "<w:sectPr", content), ("styles", "</w:styles>", styles):
        source = parts[f"word/{name}.xml"].decode()
        parts[f"word/{name}.xml"] = source.replace(end, added + end)
    return zipped(parts | more, compression)


def mail(plain=None, markup=None, attached=None, **options):
    message = EmailMessage()
    message["Subject"] = "Notice"
    for text, subtype in (plain, "plain"), (markup, "html"):
        if text:
            add = message.add_alternative if message.get_payload() else message.set_content
            add(text, subtype=subtype, **options)
    for name, content in (attached or {}).items():
        message.add_attachment(content.encode(), "application", "octet-stream", filename=name)
    return message
