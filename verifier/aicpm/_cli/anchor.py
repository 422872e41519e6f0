"""`aicpm anchor`: gets a timestamp proof for a file, and later completes it."""

import os
import sys
from argparse import Namespace
from datetime import UTC, datetime
from pathlib import Path

from aicpm._cli.common import AddParser
from aicpm._cli.terminal import Terminal
from aicpm._core import strict_json
from aicpm._core.errors import InputError
from aicpm._core.subject import Policy, Subject
from aicpm._core.trust import TrustStore
from aicpm._native.checking import Options, read_subject
from aicpm._native.driver import run
from aicpm._native.files import create_file, naming, write_file
from aicpm._native.inputs import PROOF_SUFFIX, load_file
from aicpm._readers.formats import candidate_types


def register(add_parser: AddParser) -> None:
    parser = add_parser("anchor", help="get FILE.ots from calendars, or upgrade it if it exists")
    parser.add_argument("input", metavar="FILE", help="the content")
    parser.add_argument(
        "--manifest",
        action="store_true",
        help="anchor its AICPM manifest, which outlives a redesign",
    )
    parser.add_argument(
        "--calendar", action="append", default=[], metavar="URL", help="default: four public ones"
    )
    parser.set_defaults(run=_run)


def _run(arguments: Namespace) -> int:
    from otskit import proof as ots

    from aicpm._sources.anchor import calendars, proofs

    name = arguments.input.removesuffix(PROOF_SUFFIX)
    path, policy = Path(name + PROOF_SUFFIX), Policy(datetime.now(UTC), TrustStore(), online=True)
    with naming(name):
        source = load_file(name)
        media_type = candidate_types(source.data, name=name)[0]
        subject = read_subject(source, media_type, Options(TrustStore()))
        if subject.proof is None:
            digest, nonce = _digest(subject, arguments.manifest), os.urandom(ots.NONCE_BYTES)
            task = calendars.submit(
                digest, nonce, arguments.calendar or calendars.CALENDARS, policy
            )
        else:
            try:
                old = proofs.read_proof(subject.proof)
            except ots.ProofError as error:
                raise InputError(f"{path.name} cannot be read: {error}") from None
            if not proofs.covered_by(old, subject):
                raise InputError(f"{path.name} is about other content; move it away to anchor anew")
            task = calendars.upgrade(old, arguments.calendar, policy)
        proof, failures, is_lost = run(task)
        data = ots.serialize(proof)
        try:
            proofs.read_proof(data)
        except ots.ProofError as error:
            raise InputError(
                f"the calendars' replies do not make a usable proof: {error}"
            ) from None
    if data != subject.proof:
        (create_file if subject.proof is None else write_file)(path, data)

    out = Terminal(sys.stderr)
    for failure in failures:
        out.line((f"aicpm: {failure}", "yellow"))
    if heights := [item.height or 0 for item in ots.evidence(proof) if item.kind == "bitcoin"]:
        out.line(f"{path} names Bitcoin block {min(heights):,}. `aicpm verify` checks that.")
        return 0
    if is_lost:
        out.line(
            f"{path} cannot be completed. Unless it is minutes old, move it away and anchor anew."
        )
        return 2
    out.line(f"{path} is pending. Run this again in a few hours to complete it.")
    return 0 if subject.proof is None else 2 if failures else 1


def _digest(subject: Subject, of_manifest: bool) -> bytes:
    from aicpm._sources.anchor.proofs import digest_of, manifests_in

    if not of_manifest:
        return digest_of(subject.media or subject.data or b"")
    manifests = set(map(strict_json.canonical, manifests_in(subject.document.manifests)))
    if len(manifests) != 1:
        raise InputError(
            f"--manifest needs one readable AICPM manifest, and it has {len(manifests)}"
        )
    return digest_of(manifests.pop())
