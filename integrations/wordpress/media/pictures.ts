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
  isChecking?: boolean;
  /** Why the last attempt changed nothing. */
  problem?: string;
}

const ROUTE = "/aicpm/v1/pictures";

/** Sends an event named by a picture's id when its standing changes. */
export const changes = new EventTarget();

const standings = new Map<number, Standing>();
let lastCheck: Promise<unknown> = Promise.resolve();

export const standingOf = (id: number): Standing => standings.get(id) ?? {};

export const isAnyChecking = (): boolean => [...standings.values()].some((one) => one.isChecking);

export function update(id: number, change: Standing): void {
  standings.set(id, { ...standingOf(id), ...change });
  changes.dispatchEvent(new Event(`${id}`));
}

/** Those that are not checked yet, or could not be. */
export async function waitingPictures(): Promise<number[]> {
  const ids = await wp.apiFetch<Record<"unchecked" | "failed", number[]>>({ path: ROUTE });
  return [...ids.unchecked, ...ids.failed];
}

/** Reads a picture, or changes it if there is `data`. A failure becomes its `problem`. */
export async function exchange(id: number, data?: object): Promise<Picture | undefined> {
  try {
    const method = data ? "POST" : "GET";
    const picture = await wp.apiFetch<Picture>({ path: `${ROUTE}/${id}`, method, data });
    update(id, { picture, problem: "" });
    return picture;
  } catch (error) {
    update(id, { problem: messageOf(error) });
  }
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
