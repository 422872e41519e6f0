/** The post's own list of records, which is saved with it and which visitors never get. */

import type { ChunkRecord } from "../../../web/src/api.ts";
import { wp } from "./wordpress.ts";

export interface StoredRecord extends ChunkRecord {
  /** It has had marks, so without them its passage is gone. */
  marked?: boolean;
  shows_changes?: boolean;
}

const FIELD = "aicpm_records";

/** A template has no such list. Its marks are all that it needs. */
let unsaved: StoredRecord[] = [];

export function isSavedWithPost(): boolean {
  return Array.isArray(wp.data.select("core/editor")?.getEditedPostAttribute(FIELD));
}

export function storedRecords(): StoredRecord[] {
  const saved = wp.data.select("core/editor")?.getEditedPostAttribute(FIELD);
  return Array.isArray(saved) ? saved : unsaved;
}

export function storeRecords(records: StoredRecord[]): void {
  const post = wp.data.select("core/editor");
  if (post && isSavedWithPost()) {
    const [type, id] = [post.getCurrentPostType(), post.getCurrentPostId()];
    const { editEntityRecord } = wp.data.dispatch("core");
    editEntityRecord("postType", type, id, { [FIELD]: records }, { undoIgnore: true });
  } else {
    unsaved = records;
  }
}

/** As the server will keep them. It throws with the cause if it would refuse any. */
export function checkedByServer(records: string): Promise<StoredRecord[]> {
  return wp.apiFetch({ path: "/aicpm/v1/check", method: "POST", data: { records } });
}
