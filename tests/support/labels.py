"""Files with unsigned labels: by real encoders where one can write it, and otherwise by hand."""

import json
import struct
import zlib
from functools import cache
from html import escape
from io import BytesIO
from itertools import product

import av
from PIL import Image, PngImagePlugin
from pypdf import PdfWriter

from tests.support.credentials import GENERATED, box
from tests.support.media import media

IPTC = "http://iptc.org/std/Iptc4xmpExt/2008-02-29/"
TC260 = "http://www.tc260.org.cn/ns/AIGC/1.0/"
PHOTOSHOP = "http://ns.adobe.com/photoshop/1.0/"
PROMPT = "a secret prompt"
AIGC = json.dumps({"Label": "1", "ContentProducer": "Painter", "ProduceID": "7"})
PARAMETERS = f"{PROMPT} 猫\nSteps: 20, Sampler: Euler a, CFG scale: 7, Seed: 1, Size: 48x32"
GRAPH = json.dumps(
    {"3": {"class_type": "KSampler", "inputs": {"text": PROMPT, "cfg": float("nan")}}}
)
UUID = "2b6e053b-0000-4ca9-9e13-b6f4465164d4"
DESCRIPTION, MAKE, MODEL, ARTIST, USER_COMMENT = 270, 271, 272, 315, 0x9286
WEB_UI = "AUTOMATIC1111 Stable Diffusion"


def xmp(value=GENERATED, name="DigitalSourceType", namespace=IPTC, prefix="a", form="element"):
    tag, text = f"{prefix}:{name}", escape(value)
    inner = {
        "attribute": f' {tag}="{text}">',
        "element": f"><{tag}>\n {text}\n</{tag}>",
        "resource": f'><{tag} rdf:resource="{text}"/>',
        "list": f"><{tag}><rdf:Bag><rdf:li>{text}</rdf:li></rdf:Bag></{tag}>",
    }[form]
    return (
        '<?xpacket begin="\ufeff"?><x:xmpmeta xmlns:x="adobe:ns:meta/">'
        '<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">'
        f'<rdf:Description xmlns:{prefix}="{namespace}"{inner}</rdf:Description>'
        '</rdf:RDF></x:xmpmeta><?xpacket end="w"?>'
    ).encode()


def exif(tags, order="<"):
    made = Image.Exif()
    made.endian = order
    for tag, value in tags.items():
        made[0x8769 if tag == USER_COMMENT else tag] = (
            {tag: value} if tag == USER_COMMENT else value
        )
    return made.tobytes()


def picture(kind, image=None, **options):
    image = image or Image.open(BytesIO(media("png")))
    image.save(out := BytesIO(), {"heic": "heif"}.get(kind, kind), **options)
    return out.getvalue()


def png_with(texts, chunk="tEXt", image=None):
    info = PngImagePlugin.PngInfo()
    for key, text in texts.items():
        if chunk.startswith("iTXt"):
            info.add_itxt(key, text, "en", key, zip=chunk != "iTXt")
        else:
            info.add_text(key, text.encode(), zip=chunk == "zTXt")
    return picture("png", image, pnginfo=info)


def png_chunk(kind, body):
    return len(body).to_bytes(4) + kind + body + zlib.crc32(kind + body).to_bytes(4)


def raw_profile(name, data):
    return png_with(
        {f"Raw profile type {name}": f"\n{name}\n {len(data)}\n{data.hex(chr(10), 36)}"}, "zTXt"
    )


def with_segments(*bodies, jpeg=None):
    data = jpeg or media("jpeg")
    segments = (b"\xff\xe1" + (len(body) + 2).to_bytes(2) + body for body in bodies)
    return data[:2] + b"".join(segments) + data[2:]


def with_riff_chunk(kind, name, body):
    data = media(kind) + name + struct.pack("<I", len(body)) + body + bytes(len(body) % 2)
    return data[:4] + struct.pack("<I", len(data) - 8) + data[8:]


def id3(name, body, version=4):
    def size(number):
        return bytes(number >> shift & 0x7F for shift in (21, 14, 7, 0))

    frame = name + (size(len(body)) if version == 4 else len(body).to_bytes(4)) + bytes(2) + body
    return b"ID3" + bytes([version, 0, 0]) + size(len(frame)) + frame


def remuxed(kind, metadata, **options):
    container = {"m4a": "ipod"}.get(kind, kind)
    with (
        av.open(BytesIO(media(kind))) as source,
        av.open(out := BytesIO(), "w", container, options=options) as target,
    ):
        target.metadata.update(metadata)
        stream = target.add_stream_from_template(source.streams[0])
        for packet in source.demux():
            if packet.dts is not None:
                packet.stream = stream
                target.mux(packet)
    return out.getvalue()


def pdf_with(info=None, packet=None):
    writer = PdfWriter(clone_from=BytesIO(media("pdf")))
    writer.add_metadata(info or {})
    if packet:
        writer.xmp_metadata = packet
    writer.write(out := BytesIO())
    return out.getvalue()


def samsung(kind, ai_type):
    name = b"PhotoEditor_Re_Edit_Data"
    data = json.dumps({"adjustmentValue": json.dumps({"genAIType": ai_type})}).encode()
    block = b"\0\0\xa1\x0b" + struct.pack("<I", len(name)) + name + data
    table = b"SEFH" + struct.pack("<II4sII", 107, 1, block[:4], len(block), len(block))
    return media(kind) + block + table + struct.pack("<I", len(table)) + b"SEFT"


def with_xmp(kind, packet):
    if kind in ("jpeg", "webp", "avif", "heic"):
        return picture(kind, xmp=packet)
    magic_trailer = b"\1" + bytes(range(255, -1, -1)) + b"\0"
    return {
        "png": lambda: png_with({"XML:com.adobe.xmp": packet.decode()}, "iTXt"),
        "tiff": lambda: picture("tiff", tiffinfo={700: packet}),
        "gif": lambda: (
            media("gif")[:-1] + b"\x21\xff\x0bXMP DataXMP" + packet + magic_trailer + b";"
        ),
        "svg": lambda: media("svg").replace(b"<rect", b"<metadata>%s</metadata><rect" % packet),
        "pdf": lambda: pdf_with(packet=packet),
        "wav": lambda: with_riff_chunk("wav", b"_PMX", packet),
        "avi": lambda: with_riff_chunk("avi", b"_PMX", packet),
        "mp3": lambda: id3(b"PRIV", b"XMP\0" + packet) + _bare_mp3(),
        "flac": lambda: id3(b"PRIV", b"XMP\0" + packet, 3) + media("flac"),
    }.get(kind, lambda: media(kind) + box(b"uuid", _XMP_UUID + packet))()


_XMP_UUID = bytes.fromhex("be7acfcb97a942e89c71999491e3afac")
XMP_KINDS = [
    "jpeg",
    "png",
    "webp",
    "gif",
    "tiff",
    "avif",
    "heic",
    "svg",
    "pdf",
    "wav",
    "avi",
    "mp3",
    "flac",
    "mp4",
    "mov",
    "m4a",
]


def _bare_mp3():
    return remuxed("mp3", {}, id3v2_version="0")


def _in_xmp():
    for kind in XMP_KINDS:
        yield f"iptc.{kind}", with_xmp(kind, xmp()), "iptc", None
        yield f"aigc.{kind}", with_xmp(kind, xmp(AIGC, "AIGC", TC260, "TC260")), "aigc", "Painter"
    yield (
        "credit.jpeg",
        with_xmp("jpeg", xmp("Made with Google AI", "Credit", PHOTOSHOP)),
        "iptc",
        "Google AI",
    )
    yield "packed.png", png_with({"XML:com.adobe.xmp": xmp().decode()}, "iTXt packed"), "iptc", None
    yield "profile.png", raw_profile("xmp", xmp()), "iptc", None
    texts = {"Description": f"{PROMPT} Job ID: {UUID}", "XML:com.adobe.xmp": xmp().decode()}
    yield "midjourney.png", png_with(texts), "iptc", "Midjourney"
    packet, start = xmp(), b"http://ns.adobe.com/xmp/extension/\0" + b"A" * 32 + bytes(4)
    parts = (start + at.to_bytes(4) + packet[at : at + 90] for at in range(0, len(packet), 90))
    yield "extended.jpeg", with_segments(*reversed(list(parts))), "iptc", None


def _in_exif():
    for kind, (order, wide) in product(
        ("jpeg", "png", "webp", "avif", "heic"), (("<", "utf-16-le"), (">", "utf-16-be"))
    ):
        for name, tags, label, tool in (
            ("aigc", {USER_COMMENT: b'ASCII\0\0\0{"AIGC":%s}' % AIGC.encode()}, "aigc", "Painter"),
            ("web-ui", {USER_COMMENT: b"UNICODE\0" + PARAMETERS.encode(wide)}, "generator", WEB_UI),
            ("ideogram", {MAKE: "Ideogram AI"}, "generator", "Ideogram"),
            ("grok", {DESCRIPTION: "Signature: c2lnbmVk", ARTIST: UUID}, "generator", "Grok"),
        ):
            yield f"{name}-{wide}.{kind}", picture(kind, exif=exif(tags, order)), label, tool
    for mode, big in product(("I;16", "I;16B"), (False, True)):  # which decides the byte order
        data = picture(
            "tiff", Image.new(mode, (9, 9)), tiffinfo={MAKE: "Ideogram AI"}, big_tiff=big
        )
        yield f"ideogram-{len(mode)}-{big}.tiff", data, "generator", "Ideogram"
    yield (
        "exif-profile.png",
        raw_profile("exif", exif({MAKE: "Ideogram AI"})),
        "generator",
        "Ideogram",
    )
    yield (
        "comfy.webp",
        picture("webp", exif=exif({MODEL: f"prompt:{GRAPH}"})),
        "generator",
        "ComfyUI",
    )


def _in_texts():
    records = {
        "parameters": (PARAMETERS, WEB_UI),
        "prompt": (GRAPH, "ComfyUI"),
        "workflow": ('{"last_node_id": 3, "nodes": [{"type": "KSampler"}]}', "ComfyUI"),
        "invokeai_metadata": (json.dumps({"positive_prompt": PROMPT}), "InvokeAI"),
        "sd-metadata": ('{"model_weights": "a", "image": {}}', "InvokeAI"),
        "Dream": (f'"{PROMPT}" -s 50 -S 12 -W 48 -H 32', "InvokeAI"),
        "Software": ("NovelAI", "NovelAI"),
    }
    for chunk in "tEXt", "zTXt", "iTXt", "iTXt packed":
        yield f"aigc-{chunk}.png", png_with({"AIGC": json.dumps(AIGC)}, chunk), "aigc", "Painter"
        for key, (text, tool) in records.items():
            yield f"{key}-{chunk}.png", png_with({key: text}, chunk), "generator", tool
    fooocus = json.dumps({"prompt": PROMPT, "base_model": "a", "version": "Fooocus v2"})
    yield "fooocus.png", png_with({"parameters": fooocus}), "generator", "Fooocus"
    ruined = json.dumps({"Prompt": PROMPT, "base_model_name": "a", "software": "RuinedFooocus"})
    yield "ruined.png", png_with({"parameters": ruined}), "generator", "RuinedFooocus"
    space = json.dumps({"prompt": PROMPT, "guidance_scale": 7, "num_inference_steps": 28})
    yield "space.png", png_with({"parameters": space}), "generator", None
    node = json.dumps({"1": {"class_type": "FluxPro", "inputs": {"prompt": PROMPT, "seed": 1}}})
    yield "hosted-model.png", png_with({"prompt": node}), "generator", "ComfyUI"
    spaced = picture("webp", exif=exif({DESCRIPTION: f"Prompt: {GRAPH}"}))
    yield "spaced.webp", spaced, "generator", "ComfyUI"
    yield "graph.avif", with_xmp("avif", xmp(GRAPH, "prompt", "urn:any")), "generator", "ComfyUI"
    yield "swarm.png", png_with({"parameters": '{"sui_image_params": {}}'}), "generator", "SwarmUI"
    for kind in "gif", "jpeg":
        yield f"comment.{kind}", picture(kind, comment=PARAMETERS.encode()), "generator", WEB_UI


def _in_recordings():
    for kind in "mp4", "mov", "m4a":
        data = remuxed(kind, {"AIGC": AIGC}, movflags="use_metadata_tags")
        yield f"keys.{kind}", data, "aigc", "Painter"
    for kind in "mp3", "flac", "webm":
        yield f"tag.{kind}", remuxed(kind, {"AIGC": AIGC}), "aigc", "Painter"
    for kind in "wav", "avi", "webp":
        yield f"chunk.{kind}", with_riff_chunk(kind, b"AIGC", AIGC.encode()), "aigc", "Painter"
    for kind in "mp3", "flac", "wav", "m4a", "mov":
        yield (
            f"suno.{kind}",
            remuxed(kind, {"comment": "made with suno; id=1"}),
            "generator",
            "Suno",
        )
    for version, (code, codec) in product((3, 4), ((1, "utf-16"), (2, "utf-16-be"), (3, "utf-8"))):
        name, lead = f"{version}-{codec}.mp3", bytes([code])
        tag = id3(b"TXXX", lead + "AIGC\0".encode(codec) + AIGC.encode(codec), version)
        yield f"aigc-{name}", tag + _bare_mp3(), "aigc", "Painter"
        texts = "\0".encode(codec) + "made with suno".encode(codec)
        yield (
            f"suno-{name}",
            id3(b"COMM", lead + b"eng" + texts, version) + _bare_mp3(),
            "generator",
            "Suno",
        )
    yield "info.pdf", pdf_with({"/AIGC": AIGC}), "aigc", "Painter"
    chinese = AIGC.replace("Painter", "画家").replace("7", "(7\\\\")
    yield "wide-info.pdf", pdf_with({"/AIGC": chinese}), "aigc", "画家"


@cache
def labelled_files():
    """By name: the file, the kind of its label, and the origin that it should be given."""
    generated = (*_in_xmp(), *_in_exif(), *_in_texts(), *_in_recordings())
    files = {
        name: (data, kind, ("generated", "unsigned", tool)) for name, data, kind, tool in generated
    }
    for kind in "jpeg", "png", "heic":
        edited = "edited", "unsigned", "Samsung Galaxy AI"
        files[f"samsung.{kind}"] = samsung(kind, 8), "generator", edited
    return files


@cache
def ordinary_files():
    """Each comes close to a label."""
    resized = json.dumps({"1": {"class_type": "ImageScale", "inputs": {"width": 9}}})
    camera = {MAKE: "Canon", DESCRIPTION: "Signature: of the artist", ARTIST: "A. Person"}
    recipe = "Steps: 3, then bake. Made with Google AI in mind."
    return {
        "camera.jpeg": picture("jpeg", exif=exif(camera | {USER_COMMENT: bytes(40)})),
        "captured.jpeg": with_xmp(
            "jpeg", xmp(GENERATED.replace("trainedAlgorithmicMedia", "digitalCapture"))
        ),
        "drawn.jpeg": with_xmp("jpeg", xmp("algorithmicMedia")),
        "other-namespace.jpeg": with_xmp("jpeg", xmp(namespace="urn:other", prefix="Iptc4xmpExt")),
        "caption.jpeg": with_xmp(
            "jpeg",
            xmp(
                f"On {GENERATED} DigitalSourceType",
                "description",
                "http://purl.org/dc/elements/1.1/",
            ),
        ),
        "credit.jpeg": with_xmp("jpeg", xmp("Not Made with Google AI", "Credit", PHOTOSHOP)),
        "words.png": png_with(
            dict.fromkeys(
                ("parameters", "prompt", "workflow", "Dream", "Software", "Comment"), recipe
            )
        ),
        "resized.png": png_with({"prompt": resized}),
        "job.png": png_with({"Description": f"Job ID: {UUID}"}),
        "samsung.jpeg": samsung("jpeg", 0),
        "review.mp3": remuxed("mp3", {"comment": "Not made with suno"}),
    }
