/** Notices each new picture. WordPress has three ways to upload one. */

import { h } from "../../../web/src/ui/elements.ts";
import { type ApiRequest, wp } from "../editor/wordpress.ts";
import { check } from "./pictures.ts";

/** A crop is a new attachment too. It is checked on its parent's original. */
const NEW_ATTACHMENT = /^\/wp\/v2\/media(\/\d+\/edit)?(\?|$)/;

export function checkUploads(): void {
  wp.apiFetch.use(inBlockEditor);
  wp.domReady(() => {
    inMediaDialog();
    showFieldsAfterUpload();
    onUploadPage();
  });
}

async function inBlockEditor(
  request: ApiRequest,
  next: (request: ApiRequest) => Promise<unknown>,
): Promise<unknown> {
  const reply = await next(request);
  if (request.method === "POST" && NEW_ATTACHMENT.test(request.path ?? "")) {
    const { id, mime_type } = (reply ?? {}) as { id?: number; mime_type?: string };
    if (id && mime_type?.startsWith("image/")) check(id);
  }
  return reply;
}

/** The library's grid uploads in the same way. */
function inMediaDialog(): void {
  wp.Uploader?.queue.on("change:uploading", ({ attributes: { id, type, uploading } }) => {
    if (!uploading && type === "image") check(id);
  });
}

/** WordPress 6.8 draws plug-ins' fields before an upload has any, and not again when they arrive. */
function showFieldsAfterUpload(): void {
  const fields = wp.media?.view?.AttachmentCompat.prototype;
  if (!fields) return;
  const { initialize } = fields;
  fields.initialize = function (...options) {
    initialize.apply(this, options);
    this.listenTo(this.model, "change:uploading", this.render);
  };
}

/** Media, Add New has no hook, but calls this global with the attachment's id. */
function onUploadPage(): void {
  const page = globalThis as {
    uploadSuccess?(file: { id: string; type: string }, reply: string): void;
  };
  const { uploadSuccess } = page;
  if (!uploadSuccess) return;
  page.uploadSuccess = (file, reply) => {
    uploadSuccess(file, reply);
    if (!Number(reply) || !file.type.startsWith("image/")) return;
    check(Number(reply));
    const row = document.getElementById(`media-item-${file.id}`);
    if (row) showAnswerIn(row, Number(reply));
  };
}

/** WordPress is still fetching the row's contents, which will replace all that it holds. */
function showAnswerIn(row: HTMLElement, id: number): void {
  const answer = h("div");
  answer.style.cssText = "clear:both;padding:8px 10px";
  answer.appendChild(document.createElement("aicpm-picture")).setAttribute("attachment", `${id}`);
  const show = () => row.querySelector("aicpm-picture") ?? row.append(answer);
  new MutationObserver(show).observe(row, { childList: true });
  show();
}
