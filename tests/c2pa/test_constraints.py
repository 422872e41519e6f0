"""Name constraints and policies along a certificate path (RFC 5280, 6.1)."""

from ipaddress import ip_address, ip_network

import pytest
from asn1crypto.x509 import PolicyMappings
from cryptography import x509
from cryptography.x509.oid import ExtensionOID

from tests.support.credentials import sidecar_for
from tests.support.pki import ROOT, anchors, issue
from tests.support.reports import verify

ANY, FIRST, SECOND = "2.5.29.32.0", "1.2.3.1", "1.2.3.2"
DNS, EMAIL, URI, IP = x509.DNSName, x509.RFC822Name, x509.UniformResourceIdentifier, x509.IPAddress


def is_trusted(*extensions, root=ROOT):
    """Each argument is the extensions of one certificate, from below the root to the signer."""
    party = root
    for depth, own in enumerate(extensions, 1):
        is_ca = depth < len(extensions)
        extra = [(extension, True) for extension in own]
        party = issue(f"CA {depth}" if is_ca else "Signer", party, ca=is_ca, extra=extra)
    report = verify(b"Text", manifest=sidecar_for(b"Text", party=party), trust=anchors([root]))
    return {"Trusted": True, "Valid": False}[report["c2pa"]["validation_state"]]


def directory(text):
    return x509.DirectoryName(x509.Name.from_rfc4514_string(text))


@pytest.mark.parametrize(
    ("base", "inside", "outside"),
    [
        (DNS("example.com"), DNS("a.Example.com"), DNS("badexample.com")),
        (EMAIL("example.com"), EMAIL("a@example.com"), EMAIL("a@mail.example.com")),
        (EMAIL(".example.com"), EMAIL("a@mail.example.com"), EMAIL("a@example.com")),
        (EMAIL("a@example.com"), EMAIL("a@example.com"), EMAIL("b@example.com")),
        (URI(".example.com"), URI("https://a.example.com/"), URI("https://x.org/.example.com")),
        (IP(ip_network("10.0.0.0/8")), IP(ip_address("10.1.2.3")), IP(ip_address("11.0.0.1"))),
    ],
    ids=range(6),
)
def test_alternative_names(base, inside, outside):
    permit, exclude = x509.NameConstraints([base], None), x509.NameConstraints(None, [base])
    for name, is_inside in (inside, True), (outside, False):
        names = [x509.SubjectAlternativeName([name])]
        assert is_trusted([permit], names) is is_inside
        assert is_trusted([exclude], [], names) is not is_inside


def test_an_anchors_own_constraints_bind_the_subject():
    for permitted, expected in ("CN=  SIGNER", True), ("CN=Other", False):
        constraint = x509.NameConstraints([directory(permitted.replace("  ", "\\ "))], None)
        root = issue("Root", ca=True, extra=[(constraint, True)])
        assert is_trusted([], root=root) is expected
        assert not is_trusted([], [], root=root), "the CA between them has another name"


def test_a_form_that_cannot_be_compared_is_refused_only_where_it_is_used():
    name = x509.RegisteredID(x509.ObjectIdentifier("1.2.3"))
    constraint = [x509.NameConstraints(None, [name])]
    assert is_trusted(constraint, [])
    assert not is_trusted(constraint, [x509.SubjectAlternativeName([name])])


def policy(*identifiers):
    entries = [x509.PolicyInformation(x509.ObjectIdentifier(i), None) for i in identifiers]
    return x509.CertificatePolicies(entries)


def mapping(source, target):
    pair = {"issuer_domain_policy": source, "subject_domain_policy": target}
    return x509.UnrecognizedExtension(ExtensionOID.POLICY_MAPPINGS, PolicyMappings([pair]).dump())


EXPLICIT, NO_ANY = x509.PolicyConstraints(0, None), x509.InhibitAnyPolicy(0)
MAPPED = [policy(FIRST), mapping(FIRST, SECOND)]


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        (([NO_ANY], []), True),
        (([x509.PolicyConstraints(None, 0)], []), True),
        (([EXPLICIT, policy(FIRST)], [policy(FIRST)]), True),
        (([EXPLICIT, policy(FIRST)], [policy(SECOND)]), False),
        (([EXPLICIT, policy(FIRST)], []), False),
        (([EXPLICIT, policy(ANY)], [policy(SECOND)]), True),
        (([EXPLICIT, policy(FIRST)], [policy(ANY)]), True),
        (([EXPLICIT, NO_ANY, policy(FIRST)], [policy(ANY)]), False),
        (([x509.PolicyConstraints(2, None)], []), True),
        (([x509.PolicyConstraints(2, None)], [], []), False),
        (([EXPLICIT, *MAPPED], [policy(SECOND)]), True),
        (([EXPLICIT, *MAPPED], [policy(FIRST)]), False),
        (([x509.PolicyConstraints(0, 0), policy(FIRST)], MAPPED, [policy(SECOND)]), False),
        (([policy(FIRST), mapping(FIRST, ANY)], []), False),
    ],
    ids=range(14),
)
def test_policies(path, expected):
    assert is_trusted(*path) is expected
