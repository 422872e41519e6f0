"""The report's `app` section, and how it reads to a person."""

from dataclasses import dataclass, field
from typing import Literal

from aicpm._core.assessment import Assessment, headline_of
from aicpm._core.codes import LookupResult
from aicpm._core.conditions import all_that_apply, first_that_applies
from aicpm._core.issues import Issue
from aicpm._core.report import Finding, notices
from aicpm._core.sections import AppLookup, AppMatch, AppSection, AppStep
from aicpm._core.strict_json import Json
from aicpm._display.exhibits import Exhibit, exhibit
from aicpm._messages import answer, punctuation, series
from aicpm._messages import app as say
from aicpm._sources.app import metadata

_TROUBLES = {
    Issue.APP_CHANGED: say.CHANGED,
    Issue.APP_DISPUTED: say.DISPUTED,
    Issue.APP_UNKNOWN: say.UNKNOWN,
}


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
    issue = _issue(checks.content_hash == "mismatch", lookup)
    proves: dict[str, object] = {
        say.PROVES_HASH: checks.content_hash == "match",
        say.PROVES_GENERATION: looked_up == "found",
        say.PROVES_MATCH: match and match.result == "found",
    }
    does_not_prove: dict[str, object] = {
        say.NOT_SIGNED: True,
        say.NOT_HOST: any(step.result in ("found", "not_found") for step in steps),
        say.NOT_THIS_CONTENT: looked_up == "found" and not is_tied,
        say.NOT_REVIEW: "review" in checks.metadata,
    }
    section = AppSection(
        status=issue.status or "partial_provenance",
        explanation=_explanation(checks, issue),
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
    is_untroubled = issue is Issue.APP_UNSIGNED
    result = say.UNSIGNED_AI if is_untroubled and _declares_ai(checks.metadata) else issue.badge
    invalid = checks.problems and say.invalid(cause="; ".join(checks.problems))
    return Finding(
        "app",
        section,
        assess(section),
        [say.badge(result=result)],
        f"APP hash: {checks.content_hash}; lookup: {looked_up}.",
        section,
        notices({"app_invalid_metadata": invalid}),
        "gives_way" if is_untroubled else "full",
    )


def assess(section: AppSection) -> list[Assessment]:
    issue = _issue(section.content_hash == "mismatch", section.lookup)
    found = Assessment(say.SILENT_ON_AI, issue.detail() or answer.ONLY_A_LABEL, [issue])
    if not _declares_ai(section.metadata):
        return [found]
    names = (metadata.field(section.metadata, f"generator.{n}") for n in ("platform", "model"))
    tool = next((name for name in names if isinstance(name, str)), None)
    headline, short = (headline_of("generated", "unsigned", name) for name in (tool, None))
    return [found._replace(headline=headline, ai="generated", tool=tool, short=short)]


def _issue(is_changed: bool, lookup: AppLookup | None) -> Issue:
    troubles = {
        Issue.APP_CHANGED: is_changed,
        Issue.APP_DISPUTED: lookup and lookup.disagreements,
        Issue.APP_UNKNOWN: lookup and lookup.result == "not_found",
    }
    return first_that_applies(troubles) or Issue.APP_UNSIGNED


def _declares_ai(stated: Json) -> bool:
    return stated.get("ai_generated") is True


def _explanation(checks: Checks, issue: Issue) -> str:
    if checks.found_in == "user":
        return say.SERVERS_WORD
    if checks.found_in == "link" and checks.link_result != "found":
        return say.LINK_NOT_READ
    declares = say.DECLARES_AI if _declares_ai(checks.metadata) else say.PRESENT
    return series((declares, _TROUBLES.get(issue)))


def describe(section: AppSection) -> list[Exhibit]:
    def stated(*paths: str) -> str:
        values = (metadata.field(section.metadata, path) for path in paths)
        return ", ".join(value for value in values if isinstance(value, str))

    lookup, match, is_asked = section.lookup, section.match, section.found_in == "user"
    record = (lookup and lookup.record) or {}
    reviewed = metadata.field(section.metadata, "review.human_reviewed")
    details = stated("review.reviewer_role", "review.review_type", "review.reviewed_at")
    review = series((say.REVIEWED if reviewed else say.UNREVIEWED, details))
    server_review = (_plain(value) for path, value in record.items() if path.startswith("review."))
    differences = (
        say.difference(field=d.field, theirs=str(d.server), ours=str(d.content))
        for d in (lookup.disagreements if lookup else ())
    )
    facts = [
        (say.ROW["generator"], stated("generator.platform", "generator.model")),
        (say.ROW["generated"], stated("generated_at")),
        (say.ROW["review"], isinstance(reviewed, bool) and review),
        (say.ROW["notes"], stated("review.review_notes")),
        (say.ROW["hash"], section.metadata and say.HASH[section.content_hash]),
        (say.ROW["link"], _step("link", section.link)),
        (say.ROW["lookup"], _step("lookup", lookup)),
        (say.ROW["server_model"], is_asked and record.get("generator.model")),
        (say.ROW["server_review"], series(server_review, punctuation.COMMA)),
        (say.ROW["differences"], series(differences, punctuation.SEMICOLON)),
        (say.ROW["match"], _step("match", match)),
        (say.ROW["generations"], is_asked and match and ", ".join(match.generation_ids)),
    ]
    return [exhibit(say.TITLE, facts, section.hosts)]


def _plain(value: object) -> str:
    return (say.YES if value else say.NO) if isinstance(value, bool) else str(value)


def _step(kind: Literal["link", "lookup", "match"], step: AppStep | None) -> str | None:
    if step is None:
        return None
    host = step.host or say.SAME_FOLDER
    match step.result:
        case "found":
            return say.found(kind, host=host)
        case "not_found":
            return None if kind == "link" else say.not_found(kind, host=host)
        case "could_not_ask":
            return say.could_not_ask(cause=str(step.error))
        case "not_asked":
            return say.NOT_ASKED
