"""The report's `app` section, and how it reads to a person."""

from dataclasses import dataclass, field
from typing import Literal

from aicpm._core.codes import LookupResult
from aicpm._core.conditions import all_that_apply, first_that_applies
from aicpm._core.report import Finding, Notice
from aicpm._core.sections import AppLookup, AppMatch, AppSection, AppStep
from aicpm._core.strict_json import Json
from aicpm._display.answers import MADE, UNSIGNED, Statement, headline_of
from aicpm._display.cards import Card, card
from aicpm._sources.app import metadata, wording


@dataclass
class Checks:
    found_in: Literal["json", "file", "headers", "link", "user"] | None = None
    metadata: Json = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)
    content_hash: Literal["match", "mismatch", "absent", "no_content"] = "absent"
    spelling: str | None = None
    link_result: LookupResult | None = None
    link_host: str | None = None
    link_error: str | None = None
    lookup: AppLookup | None = None
    match: AppMatch | None = None


def to_finding(checks: Checks) -> Finding:
    link = checks.link_result and AppStep(
        result=checks.link_result, host=checks.link_host, error=checks.link_error
    )
    lookup, match = checks.lookup, checks.match
    steps = [step for step in (link, lookup, match) if step]
    looked_up = lookup and lookup.result
    own_id = str(checks.metadata.get("generation_id", "")).lower()
    is_tied = own_id in map(str.lower, match.generation_ids if match else ())
    troubles = {
        "content changed": checks.content_hash == "mismatch",
        "server disagrees": lookup and lookup.disagreements,
        "not found": looked_up == "not_found",
    }
    trouble = first_that_applies(troubles)
    proves = {
        wording.PROVES_HASH: checks.content_hash == "match",
        wording.PROVES_GENERATION: looked_up == "found",
        wording.PROVES_MATCH: match and match.result == "found",
    }
    does_not_prove = {
        wording.NOT_SIGNED: True,
        wording.NOT_HOST: any(step.result in ("found", "not_found") for step in steps),
        wording.NOT_THIS_CONTENT: looked_up == "found" and not is_tied,
        wording.NOT_REVIEW: "review" in checks.metadata,
    }
    section = AppSection(
        status="partial_provenance",
        explanation=_explanation(checks, trouble),
        found_in=checks.found_in or "user",
        metadata=checks.metadata,
        problems=checks.problems,
        content_hash=checks.content_hash,
        hash_spelling=checks.spelling,
        link=link,
        lookup=checks.lookup,
        match=checks.match,
        hosts=sorted({s.host for s in steps if s.result == "not_asked" and s.host}),
        proves=all_that_apply(proves),
        does_not_prove=all_that_apply(does_not_prove),
    )
    is_ai = checks.metadata.get("ai_generated") is True
    invalid = f"The APP metadata departs from its schema: {'; '.join(checks.problems)}."
    return Finding.of(
        "app",
        section,
        "partial_provenance",
        badge=[f"APP: {trouble or ('AI declared, unsigned' if is_ai else 'unsigned')}"],
        developer_explanation=f"APP hash: {checks.content_hash}; lookup: {looked_up}.",
        warnings=[Notice(code="app_invalid_metadata", message=invalid)] if checks.problems else [],
        gives_way=trouble is None,
    )


def _explanation(checks: Checks, trouble: str | None) -> str:
    if checks.found_in == "user":
        return wording.SERVERS_WORD
    if checks.found_in == "link" and checks.link_result != "found":
        return wording.LINK_NOT_READ
    declares = (
        wording.DECLARES_AI if checks.metadata.get("ai_generated") is True else wording.PRESENT
    )
    return f"{declares} {wording.TROUBLES[trouble]}" if trouble else declares


def describe(section: AppSection) -> list[Card]:
    def stated(*paths: str) -> str:
        values = (metadata.field(section.metadata, path) for path in paths)
        return ", ".join(value for value in values if isinstance(value, str))

    lookup, match = section.lookup, section.match
    record = (lookup and lookup.record) or {}
    reviewed = metadata.field(section.metadata, "review.human_reviewed")
    details = stated("review.reviewer_role", "review.review_type", "review.reviewed_at")
    server_review = ", ".join(str(v) for path, v in record.items() if path.startswith("review."))
    differences = (
        f"{d.field} is {d.server}, not {d.content}"
        for d in (lookup.disagreements if lookup else ())
    )
    facts = [
        ("Generator", stated("generator.platform", "generator.model")),
        ("Generated", stated("generated_at")),
        (
            "Human review",
            isinstance(reviewed, bool) and f"{'Yes' if reviewed else 'No'}. {details}".strip(),
        ),
        ("Review notes", stated("review.review_notes")),
        ("Content hash", section.metadata and wording.HASH_RESULTS[section.content_hash]),
        ("Linked file", _step(section.link, "Read from {host}", "")),
        ("Lookup", _step(lookup, "{host} says that it made this", "{host} has no such generation")),
        ("Server's model", section.found_in == "user" and record.get("generator.model")),
        ("Server's review", server_review.replace("True", "Yes").replace("False", "No")),
        ("Server differs", "; ".join(differences)),
        (
            "Hash lookup",
            _step(
                match, "{host} says that it made this content", "{host} does not know this content"
            ),
        ),
        (
            "Generations",
            section.found_in == "user" and match and ", ".join(match.generation_ids),
        ),
    ]
    return [
        card(
            "APP metadata (unsigned)",
            [(name, value or None) for name, value in facts],
            section.hosts,
        )
    ]


def _step(step: AppStep | None, found: str, not_found: str) -> str | None:
    if not step:
        return None
    host = step.host or "the same folder"
    if step.result == "could_not_ask":
        return f"Could not ask: {step.error}"
    return {"found": found, "not_found": not_found, "not_asked": "Not asked"}[step.result].format(
        host=host
    )


def statements(section: AppSection) -> list[Statement]:
    is_changed = section.content_hash == "mismatch"
    detail = wording.CHANGED_SINCE if is_changed else UNSIGNED
    caveat = "content changed" if is_changed else None
    if section.metadata.get("ai_generated") is not True:
        return [Statement(wording.SILENT_ON_AI, detail, caveat=caveat)]
    names = (metadata.field(section.metadata, f"generator.{n}") for n in ("platform", "model"))
    tool = next((name for name in names if isinstance(name, str)), None)
    headline, short = (headline_of(MADE["generated"], "unsigned", name) for name in (tool, None))
    return [Statement(headline, detail, "generated", "unsigned", tool, short, caveat)]
