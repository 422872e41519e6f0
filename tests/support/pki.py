"""A certificate authority, a timestamp authority and an OCSP responder, made on the spot."""

import hashlib
import ipaddress
import ssl
from base64 import b64encode
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from asn1crypto import cms, tsp
from asn1crypto import x509 as asn1_x509
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec, ed25519
from cryptography.x509 import ocsp
from cryptography.x509.oid import AuthorityInformationAccessOID, NameOID
from cryptography.x509.oid import ExtendedKeyUsageOID as Purpose

NOW = datetime.now(UTC).replace(microsecond=0)
CLAIMS = (Purpose.EMAIL_PROTECTION, x509.ObjectIdentifier("1.3.6.1.4.1.62558.2.1"))
DER, PEM = serialization.Encoding.DER, serialization.Encoding.PEM


def day(number):
    return NOW + timedelta(days=number)


@dataclass
class Party:
    key: object
    certificate: x509.Certificate
    issuer: "Party | None"

    @property
    def chain(self):
        """Without the root."""
        return [self.certificate, *self.issuer.chain] if self.issuer else []

    @property
    def der(self):
        return self.certificate.public_bytes(DER)

    @property
    def pem(self):
        return self.certificate.public_bytes(PEM)

    @property
    def key_pem(self):
        return self.key.private_bytes(
            PEM, serialization.PrivateFormat.PKCS8, serialization.NoEncryption()
        )


def issue(
    name,
    issuer=None,
    *,
    ca=False,
    key=None,
    days=(-400, 400),
    purposes=CLAIMS,
    path_length=None,
    usage=None,
    extra=(),
    email=None,
):
    key = key or ec.generate_private_key(ec.SECP256R1())
    subject = x509.Name(
        [
            x509.NameAttribute(NameOID.COMMON_NAME, name),
            x509.NameAttribute(NameOID.ORGANIZATION_NAME, "Example"),
            *([x509.NameAttribute(NameOID.EMAIL_ADDRESS, email)] if email else []),
        ]
    )
    signing_key = issuer.key if issuer else key
    usage = usage or ("key_cert_sign" if ca else "digital_signature")
    bits = "digital_signature content_commitment key_encipherment data_encipherment key_agreement"
    bits += " key_cert_sign crl_sign encipher_only decipher_only"
    builder = x509.CertificateBuilder(
        issuer.certificate.subject if issuer else subject,
        subject,
        key.public_key(),
        x509.random_serial_number(),
        *(day(number).replace(tzinfo=None) for number in days),
    )
    for extension, critical in (
        (x509.BasicConstraints(ca, path_length), True),
        (x509.KeyUsage(**{bit: bit == usage for bit in bits.split()}), True),
        (x509.SubjectKeyIdentifier.from_public_key(key.public_key()), False),
        (x509.AuthorityKeyIdentifier.from_issuer_public_key(signing_key.public_key()), False),
        *([] if ca or not purposes else [(x509.ExtendedKeyUsage(purposes), True)]),
        *extra,
    ):
        builder = builder.add_extension(extension, critical)
    digest = None if isinstance(signing_key, ed25519.Ed25519PrivateKey) else hashes.SHA256()
    return Party(key, builder.sign(signing_key, digest), issuer)


ROOT = issue("Test Root", ca=True)
INTERMEDIATE = issue("Test Intermediate", ROOT, ca=True)
SIGNER = issue("Test Signer", INTERMEDIATE)
TIME_ROOT = issue("Time Root", ca=True)
TIME_AUTHORITY = issue("Time Authority", TIME_ROOT, purposes=[Purpose.TIME_STAMPING])


def anchors(signer=(ROOT,), timestamp=(TIME_ROOT,)):
    entries = [
        {"purpose": purpose, "certificate": b64encode(party.der).decode()}
        for purpose, parties in (("signer", signer), ("timestamp", timestamp))
        for party in parties
    ]
    return {"version": 1, "c2pa_anchors": entries}


def timestamp_token(data, when, authority=TIME_AUTHORITY, named=None):
    """`named` is the party whose certificate the token says that it was signed under."""
    sha256 = {"algorithm": "sha256"}
    imprint = {"hash_algorithm": sha256, "hashed_message": hashlib.sha256(data).digest()}
    info = tsp.TSTInfo(
        {
            "version": "v1",
            "policy": "1.2.3",
            "message_imprint": imprint,
            "serial_number": 1,
            "gen_time": when,
        }
    )
    ess = named and {"certs": [{"cert_hash": hashlib.sha256(named.der).digest()}]}
    attributes = cms.CMSAttributes(
        [
            *([{"type": "signing_certificate_v2", "values": [ess]}] if ess else []),
            {"type": "content_type", "values": ["tst_info"]},
            {"type": "message_digest", "values": [hashlib.sha256(info.dump()).digest()]},
        ]
    )
    certificate = asn1_x509.Certificate.load(authority.der)
    identity = {"issuer": certificate.issuer, "serial_number": certificate.serial_number}
    signer = {
        "version": "v1",
        "sid": {"issuer_and_serial_number": identity},
        "digest_algorithm": sha256,
        "signed_attrs": attributes,
        "signature_algorithm": {"algorithm": "sha256_ecdsa"},
        "signature": authority.key.sign(attributes.dump(), ec.ECDSA(hashes.SHA256())),
    }
    content = {
        "version": "v3",
        "digest_algorithms": [sha256],
        "encap_content_info": {"content_type": "tst_info", "content": info},
        "certificates": [certificate],
        "signer_infos": [signer],
    }
    return cms.ContentInfo({"content_type": "signed_data", "content": content}).dump()


def ocsp_response(party, revoked_on=None, *, responder=None, days=(-1, 1)):
    responder = responder or party.issuer
    status = ocsp.OCSPCertStatus.GOOD if revoked_on is None else ocsp.OCSPCertStatus.REVOKED
    revoked_at = None if revoked_on is None else day(revoked_on)
    builder = ocsp.OCSPResponseBuilder().add_response(
        party.certificate,
        party.issuer.certificate,
        hashes.SHA1(),
        status,
        *map(day, days),
        revoked_at,
        None,
    )
    builder = builder.responder_id(ocsp.OCSPResponderEncoding.HASH, responder.certificate)
    return (
        builder.certificates([responder.certificate])
        .sign(responder.key, hashes.SHA256())
        .public_bytes(DER)
    )


def names_responder(url):
    location = x509.AccessDescription(
        AuthorityInformationAccessOID.OCSP, x509.UniformResourceIdentifier(url)
    )
    return [(x509.AuthorityInformationAccess([location]), False)]


def tls_context(folder, *names):
    """For a loopback server. Clients trust it through `folder / "root.pem"`."""
    hosts = [*map(x509.DNSName, names), x509.IPAddress(ipaddress.ip_address("127.0.0.1"))]
    party = issue(
        "Server",
        ROOT,
        purposes=[Purpose.SERVER_AUTH],
        extra=[(x509.SubjectAlternativeName(hosts), False)],
    )
    (folder / "root.pem").write_bytes(ROOT.pem)
    (folder / "server.pem").write_bytes(party.pem + party.key_pem)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(folder / "server.pem")
    return context
