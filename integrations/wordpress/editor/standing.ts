/** Where a passage stands, whatever became of its marks. `includes/placing.php` has the same rules. */

import type { ChunkRecord } from "../../../web/src/api.ts";
import { SIGNATURE_LINKS } from "../../../web/src/dom/signals.ts";
import type { Field } from "./fields.ts";
import { parse, readMarks } from "./marks.ts";
import type { Places } from "./placing.ts";
import type { Finding, Stretch } from "./review.ts";

const LONGEST_BY_CHANCE = 32;

/**
 * What a search without marks adds to the findings by marks. Signed text counts where it fills
 * whole blocks that no unchanged passage holds. Among other words it counts if it cannot be there
 * by chance, and no marks say that it is part of an edited passage.
 */
export function foundAgain(
  sought: ChunkRecord[],
  byMarks: Map<string, Finding>,
  bySearch: Map<string, Finding>,
): Map<string, Finding> {
  const taken = [...byMarks.values()].flatMap((own) => (own.record ? own.stretches : []));
  const marked = [...byMarks.values()].flatMap((own) => own.stretches);
  const found = new Map<string, Finding>();
  // Of two signatures of one text, the newer comes first.
  for (const { chunk } of sought.toReversed()) {
    const finding = bySearch.get(chunk.id);
    if (!finding) continue;
    const hasMarks = Boolean(byMarks.get(chunk.id)?.stretches.length);
    const counts = (occurrence: Stretch[]) =>
      finding.record && occurrence.every(fillsItsBlock)
        ? isClear(occurrence, taken)
        : !hasMarks &&
          isClear(occurrence, [...taken, ...marked]) &&
          isDistinctive(occurrence.map(textOf).join(" "));
    const occurrences = finding.occurrences.filter(counts);
    if (!occurrences.length) continue;
    taken.push(...occurrences.flat());
    found.set(chunk.id, { ...finding, occurrences, stretches: occurrences.flat() });
  }
  return found;
}

/**
 * Where the words that a copy claims for each record stand, before the verifier can say. Marks there
 * follow what the author types meanwhile, also into a draft that is saved and left.
 */
export function claimedPlaces(records: ChunkRecord[], fields: Field[]): Places {
  const free = fields.map((field) => ({ field, text: readMarks(field.html).text }));
  const squeezed = (text: string) => text.replace(/\s/g, "");

  function asBlocks(claimed: string): Stretch[] | undefined {
    for (const first of free.keys()) {
      let [rest, end] = [squeezed(claimed), first];
      for (; rest; end++) {
        const own = squeezed(free[end]?.text ?? "");
        if (!own || !rest.startsWith(own)) break;
        rest = rest.slice(own.length);
      }
      if (rest) continue;
      return free
        .splice(first, end - first)
        .map(({ field, text }) => ({ field, span: [0, text.length] }));
    }
    return undefined;
  }

  function amongOtherWords(claimed: string): Stretch[] {
    const holder =
      isDistinctive(claimed) && free.find(({ text }) => text.split(claimed).length === 2);
    const start = holder ? holder.text.indexOf(claimed) : 0;
    return holder ? [{ field: holder.field, span: [start, start + claimed.length] }] : [];
  }

  return new Map(
    records.map(({ chunk, text = "" }) => [
      chunk.id,
      { stretches: asBlocks(text) ?? amongOtherWords(text) },
    ]),
  );
}

export function textOf({ field, span }: Stretch): string {
  return readMarks(field.html).text.slice(...span);
}

/** Unlike the heading "Safety". */
function isDistinctive(text: string): boolean {
  return [...text].length > LONGEST_BY_CHANCE || /(\s.*[.!?]|[。！？])[^\p{L}\p{N}]*$/su.test(text);
}

function fillsItsBlock(stretch: Stretch): boolean {
  const block = parse(stretch.field.html);
  for (const link of block.querySelectorAll(SIGNATURE_LINKS)) link.remove();
  return block.textContent?.trim() === textOf(stretch).trim();
}

function isClear(occurrence: Stretch[], others: Stretch[]): boolean {
  return !occurrence.some((own) => others.some((other) => overlap(own, other)));
}

function overlap(one: Stretch, other: Stretch): boolean {
  return one.field === other.field && one.span[0] < other.span[1] && other.span[0] < one.span[1];
}
