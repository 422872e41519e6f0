/** The site's pictures as the plug-in's routes describe them, and their checks. */

import { messageOf } from "../../../web/src/errors.ts";
import { wp } from "../editor/wordpress.ts";
import { checkOriginal, type Outcome } from "./original.ts";

export const CHOICES = ["automatic", "generated", "edited", "none"] as const;

export interface Picture {
  id: number;
  name: string;
  /** Null for a crop of a picture that has been deleted. */
  original: string | null;
  finding: Outcome["finding"] | "unchecked";
  detail: string;
  choice: (typeof CHOICES)[number];
  mayChange: boolean;
}

export interface Standing {
  picture?: Picture;
  /** Undefined until this page has begun a check. */
  isChecking?: boolean;
  /** Why the last attempt changed nothing. */
  problem?: string;
  /** Why the last choice was not saved. It stands apart, so that a running check cannot clear it. */
  unsaved?: string;
}

const ROUTE = "/aicpm/v1/pictures";

/** When a picture's standing changes, it sends an event named by its id, and then "change". */
export const changes = new EventTarget();

const standings = new Map<number, Standing>();
let lastCheck: Promise<unknown> = Promise.resolve();

export const standingOf = (id: number): Standing => standings.get(id) ?? {};

export const beingChecked = (): number[] =>
  [...standings.keys()].filter((id) => standingOf(id).isChecking);

export function update(id: number, change: Standing): void {
  standings.set(id, { ...standingOf(id), ...change });
  changes.dispatchEvent(new Event(`${id}`));
  changes.dispatchEvent(new Event("change"));
}

/** Those that are not checked yet, or could not be. */
export async function waitingPictures(): Promise<number[]> {
  const ids = await wp.apiFetch<Record<"unchecked" | "failed", number[]>>({ path: ROUTE });
  return [...ids.unchecked, ...ids.failed];
}

/** The library's pictures that some markup shows, and a featured image. */
export async function picturesIn(html: string, featured: number): Promise<Picture[]> {
  return wp.apiFetch({ path: `${ROUTE}/shown`, method: "POST", data: { html, featured } });
}

export async function choose(id: number, choice: string): Promise<void> {
  try {
    update(id, { picture: await send(id, { choice }), unsaved: "" });
  } catch (error) {
    update(id, { unsaved: messageOf(error) });
  }
}

/** Reads a picture, or changes it if there is `data`. A failure becomes its `problem`. */
export async function exchange(id: number, data?: object): Promise<Picture | undefined> {
  try {
    const picture = await send(id, data);
    update(id, { picture, problem: "" });
    return picture;
  } catch (error) {
    update(id, { problem: messageOf(error) });
  }
}

function send(id: number, data?: object): Promise<Picture> {
  return wp.apiFetch({ path: `${ROUTE}/${id}`, method: data ? "POST" : "GET", data });
}

/** One at a time, so that a hundred uploads are not all in memory. It never rejects. */
export async function check(id: number): Promise<void> {
  update(id, { isChecking: true });
  lastCheck = lastCheck.then(() => checkNow(id));
  await lastCheck;
  update(id, { isChecking: false });
}

async function checkNow(id: number): Promise<void> {
  const picture = await exchange(id);
  if (!picture) return;
  const outcome = await checkOriginal(picture.original);
  const stored = await exchange(id, outcome);
  // The site keeps an earlier finding of AI when a check fails.
  if (stored && stored.finding !== outcome.finding) update(id, { problem: outcome.detail });
}
