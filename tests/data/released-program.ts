// Written against the types of 52bdce7. It reads a report, and builds one as a user's test might.
import type {
  Chunk, ChunkRecord, ChunkState, KeySource, KeyTrust, Labels, Notice, Origin, Reason, Rejection,
  Report, Search, Section, Status, Summary, WarningCode,
} from "./aicpm.ts";

export type Codes = ChunkState | KeyTrust | Reason | Rejection | Status | WarningCode;

const section: Section = { explanation: "", proves: [], does_not_prove: [], hosts: [], more: 1 };
const search: Search = {
  ...section,
  result: "one",
  candidates: [{ found_in: "a.jpg", distance: 0, ai_declared: true }],
};
const labels: Labels = {
  ...section,
  entries: [{ kind: "iptc", where: "", says: "edited", value: null, tool: null, ranges: [[0, 1]] }],
};

export function withEverySource(report: Report): Report {
  return {
    ...report,
    c2pa: { ...section, validation_state: null, failures: [], ai_declared: true, lists_missing: false },
    app: section,
    attestation: section,
    trstd: section,
    anchor: { ...section, result: "confirmed", time: null },
    fingerprint: search,
    watermark: search,
    labels,
  };
}

export async function read(records: ChunkRecord[]) {
  await window.aicpm.addRecords(records);
  const report = await window.aicpm.verify();
  const origin: Origin = report.origin;
  const summary: Summary = report.aicpm.summary;
  const chunks: Chunk[] = report.aicpm.chunks;
  const sources: KeySource[] = report.aicpm.key_sources;
  const notices: Notice[] = report.warnings;
  const sections: (Section | undefined)[] = [report.c2pa, report.app, report.anchor, report.labels];
  const searches: (Search | undefined)[] = [report.fingerprint, report.watermark];
  const page: number = summary.page_percent;
  const typeset: boolean[] = chunks.map((chunk) => chunk.typeset);
  const ends: number[] = chunks.flatMap(({ ranges }) => ranges.map(([, end]) => end));
  return [origin, sources, notices, sections, searches, page, typeset, ends, report.app?.anything];
}

document.addEventListener("aicpm:report", ({ detail }) => detail.report_version satisfies 1);
