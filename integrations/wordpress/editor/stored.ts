/** The post's own list of records, which visitors never get. See `includes/saving.php`. */

import type { ChunkRecord } from "../../../web/src/api.ts";
import { draftFields } from "./fields.ts";
import { markedIn } from "./placing.ts";
import { type ApiRequest, type Send, wp } from "./wordpress.ts";

export interface StoredRecord extends ChunkRecord {
  /** It counts only where Undo or a revision brings its marks back. */
  removed?: boolean;
  shows_changes?: boolean;
}

const FIELD = "aicpm_records";

/** By post and id: what has changed since the editor was opened. A template has only these. */
const changes = new Map<unknown, Map<string, StoredRecord>>();
/** Records that are not checked yet. A save takes them along all the same. */
export const arriving = new Set<StoredRecord>();

export function isSavedWithPost(): boolean {
  return Array.isArray(wp.data.select("core/editor")?.getEditedPostAttribute(FIELD));
}

export function storedRecords(): StoredRecord[] {
  const saved = wp.data.select("core/editor")?.getEditedPostAttribute(FIELD);
  return [...byId([...(Array.isArray(saved) ? saved : []), ...changed().values()]).values()];
}

/** Adds or changes them. Only what the author did makes the post need saving. */
export function keepRecords(records: StoredRecord[], { byAuthor }: { byAuthor: boolean }): void {
  for (const record of records) changed().set(record.chunk.id, record);
  const post = wp.data.select("core/editor");
  if (!byAuthor || !records.length || !post || !isSavedWithPost()) return;
  const [type, id] = [post.getCurrentPostType(), post.getCurrentPostId()];
  const { editEntityRecord } = wp.data.dispatch("core");
  editEntityRecord("postType", type, id, { [FIELD]: storedRecords() }, { undoIgnore: true });
}

/** Middleware for each request of the editor. An autosave would send no field of ours. */
export function savingRecords(request: ApiRequest, send: Send): Promise<unknown> {
  const post = wp.data.select("core/editor")?.getCurrentPostId();
  const isSave = () => new RegExp(`/${post}(/autosaves)?(\\?|$)`).test(request.path ?? "");
  if (!request.data || !isSavedWithPost() || !isSave()) return send(request);
  const marked = markedIn(draftFields());
  const records = [...changed().values()].map((record) =>
    marked.has(record.chunk.id) ? { ...record, removed: false } : record,
  );
  const draft = { post, records: [...records, ...arriving] };
  return send({ ...request, data: { ...request.data, [FIELD]: undefined, aicpm_draft: draft } });
}

/** As the server will keep them. It throws with the cause if it would refuse any. */
export function checkedByServer(records: string): Promise<StoredRecord[]> {
  return wp.apiFetch({ path: "/aicpm/v1/check", method: "POST", data: { records } });
}

/** The same for records that are to join the post's. */
export async function checkedWithPost(records: ChunkRecord[]): Promise<StoredRecord[]> {
  const stored = storedRecords().filter(({ removed }) => !removed);
  const all = [...records, ...markedIn(draftFields()).values(), ...stored];
  const [ids, earlier] = [byId(records), byId(stored)];
  return (await checkedByServer(JSON.stringify(all)))
    .filter(({ chunk }) => ids.has(chunk.id))
    .map((record) => ({ ...earlier.get(record.chunk.id), ...record }));
}

export function byId<Kind extends ChunkRecord>(records: Kind[]): Map<string, Kind> {
  return new Map(records.map((record) => [record.chunk.id, record]));
}

function changed(): Map<string, StoredRecord> {
  const post = wp.data.select("core/editor")?.getCurrentPostId();
  const own = changes.get(post) ?? new Map();
  changes.set(post, own);
  return own;
}
