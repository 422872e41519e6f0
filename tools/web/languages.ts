/** The translations, in the forms that the browsers and WordPress need. */

import { mkdir, readFile, writeFile } from "node:fs/promises";
import index from "../../verifier/aicpm/_messages/languages/index.json";
import type { Translation } from "../../web/src/language.ts";
import * as words from "../../web/src/words/extension.ts";

export const languageFiles = [...new Set(Object.values(index))]
  .filter((tag) => tag !== "en")
  .map((tag) => `verifier/aicpm/_messages/languages/${tag}.json`);

/** Gives the manifest's fields that refer to them. */
export async function writeManifestLocales(folder: string): Promise<object> {
  const write = async (locale: string, name: unknown, description: unknown) => {
    const messages = { name: { message: name }, description: { message: description } };
    await mkdir(`${folder}/${locale}`, { recursive: true });
    await writeFile(`${folder}/${locale}/messages.json`, `${JSON.stringify(messages, null, 2)}\n`);
  };
  await write("en", words.name(), words.description());
  for (const { tag, messages } of await translations())
    await write(localeOf(tag), messages["extension.name"], messages["extension.description"]);
  return { default_locale: "en", name: "__MSG_name__", description: "__MSG_description__" };
}

/** The block editor must have its words before it reads a post, so it cannot wait for a fetch. */
export async function writeScripts(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  for (const one of await translations())
    await writeFile(`${folder}/${one.tag}.js`, `var aicpmTranslation = ${JSON.stringify(one)};\n`);
}

function translations(): Promise<Translation[]> {
  return Promise.all(languageFiles.map(async (file) => JSON.parse(await readFile(file, "utf8"))));
}

/** Browsers name a region where we name a script: zh_CN for zh-Hans. */
function localeOf(tag: string): string {
  const stated = new Intl.Locale(tag);
  const { language, region } = stated.script ? stated.maximize() : stated;
  return region ? `${language}_${region}` : language;
}
