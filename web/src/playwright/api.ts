/** The types of `aicpm-embed/playwright`. Shipped as its declaration file. */

import type { Expect, Frame, Page } from "@playwright/test";
import type { Report } from "../report.ts";

export type { Report };

export interface VerifyOptions {
  /** A trust store, or its path. Without one, every key is self-asserted. */
  trust?: string | URL | object;
}

export interface MatcherOptions extends VerifyOptions {
  /** How long a page may take to match, in milliseconds. By default, as for any `expect`. */
  timeout?: number;
}

export type Subject = Page | Frame | Report;
export type Share = "ai" | "verified" | "edited" | "unattributed";
type MatcherResult = Promise<{ pass: boolean; message: () => string }>;

export type Matchers = {
  /** There are chunks, and all are verified and shown as signed. */
  toBeVerified(subject: Subject, options?: MatcherOptions & { pinned?: boolean }): MatcherResult;
  /** All states in the manifest's order, or some by id. Each is `state` or `state:reason`. */
  toHaveStates(
    subject: Subject,
    expected: string[] | Record<string, string>,
    options?: MatcherOptions,
  ): MatcherResult;
  /** A share of the text, in percent, lies within the bounds. */
  toHaveShare(
    subject: Subject,
    share: Share,
    options: MatcherOptions & { atLeast?: number; atMost?: number },
  ): MatcherResult;
};

/** Verifies what a page or frame shows now. Nothing is added to it. */
export declare function verifyPage(page: Page | Frame, options?: VerifyOptions): Promise<Report>;

/** Playwright's `expect`, with the matchers. Await each: on a page, it retries until it holds. */
export declare const expect: Expect<Matchers>;
