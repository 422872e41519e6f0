/** Keeps a manifest of the records that a page's script hands over, while their answer is shown. */

import { manifestType } from "../../../verifier/aicpm/_readers/html_rules.json";
import type { ChunkRecord } from "../api.ts";

export class Arrivals {
  readonly #byId = new Map<string, { record: ChunkRecord; answer: Element | undefined }>();
  readonly #observer = new MutationObserver(() => this.#forgetRemoved());
  #script: Element | undefined;

  /** All of them, or none. */
  add(records: readonly ChunkRecord[], answer?: Element): void {
    if (!Array.isArray(records)) throw new TypeError("aicpm.addRecords takes a list of records.");
    for (const [index, record] of records.entries()) {
      if (record?.record_version !== 1 || !record.provider || typeof record.chunk?.id !== "string")
        throw new TypeError(`Record ${index + 1} is not a chunk record of version 1.`);
    }
    for (const record of records) this.#byId.set(record.chunk.id, { record, answer });
    if (answer) this.#observer.observe(document, { childList: true, subtree: true });
    if (records.length) this.#write();
  }

  /** Two answers may have the same words, and a copy of one must not carry the other's records. */
  belongsAt(id: string, node: Node): boolean {
    const answer = this.#byId.get(id)?.answer;
    return !answer || answer.contains(node) || answer.getRootNode() !== node.getRootNode();
  }

  #forgetRemoved(): void {
    const removed = [...this.#byId].filter(([, { answer }]) => answer?.isConnected === false);
    for (const [id] of removed) this.#byId.delete(id);
    if (removed.length) this.#write();
  }

  /** A new element each time: a change to the old one's text would withdraw every highlight. */
  #write(): void {
    const records = Array.from(this.#byId.values(), ({ record }) => record);
    const providers = new Map(records.map(({ provider }) => [JSON.stringify(provider), provider]));
    const manifest = {
      aicpm_version: "0.1",
      created_at: new Date().toISOString(),
      providers: [...providers.values()],
      chunks: records.map(({ chunk }) => chunk),
    };
    this.#script?.remove();
    if (!records.length) return;
    this.#script = Object.assign(document.createElement("script"), { type: manifestType });
    this.#script.append(JSON.stringify(manifest).replaceAll("<", "\\u003c"));
    document.head.append(this.#script);
  }
}
