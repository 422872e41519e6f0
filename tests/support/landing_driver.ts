/** Gives the landing page's answers under Node, for `tests/core/test_landing.py`. */

import { readFileSync } from "node:fs";
import { asSigned, compare } from "../../web/src/landing/compare.ts";
import { encodeUrl } from "../../web/src/landing/encodings.ts";
import { type Link, unpack } from "../../web/src/landing/link.ts";
import { signedForm } from "../../web/src/landing/signature.ts";
import { canonicalize, plainForm } from "../../web/src/landing/text.ts";
import { type Site, standingOf } from "../../web/src/landing/verdict.ts";

const linkOf = (fragment: string) => unpack(fragment) as Link;

const questions = {
  forms: (text: string) => [canonicalize(text), plainForm(canonicalize(text)).characters.join("")],
  isSigned: (fragment: string, text: string) =>
    asSigned(canonicalize(text), linkOf(fragment)) !== null,
  compare: (fragment: string, text: string) => compare(text, linkOf(fragment)),
  signed: (fragment: string) => signedForm(linkOf(fragment)),
  signedWithoutWebCrypto(fragment: string) {
    crypto.subtle.importKey = () => Promise.reject();
    return signedForm(linkOf(fragment));
  },
  standing: (fragment: string, signed: "hash" | "metadata", site: Site) =>
    standingOf(linkOf(fragment), signed, site),
  unpack(fragment: string) {
    const link = unpack(fragment);
    return typeof link === "string" ? link : [link.fields, encodeUrl(link.key), link.time];
  },
};

const ask = questions[process.argv[2] as keyof typeof questions] as (...own: unknown[]) => unknown;
const cases: unknown[][] = JSON.parse(readFileSync(0, "utf8"));
console.log(JSON.stringify(await Promise.all(cases.map((own) => ask(...own)))));
