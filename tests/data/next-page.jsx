import { readdirSync, readFileSync } from "node:fs";
import Link from "next/link";

export const generateStaticParams = () =>
  readdirSync("content").map((file) => ({ name: file === "index.md" ? [] : [file.slice(0, -3)] }));

async function blocksOf(params) {
  const { name = ["index"] } = await params;
  return readFileSync(`content/${name}.md`, "utf8").trim().split("\n\n");
}

export const generateMetadata = async ({ params }) => ({ title: (await blocksOf(params))[0].slice(2) });

export default async function Page({ params }) {
  const blocks = (await blocksOf(params)).map((block) => {
    if (block.startsWith("![]")) return <img key={block} src={block.slice(4, -1)} width="400" />;
    const [, words, address] = /^\[(.*)\]\((.*)\)$/.exec(block) ?? [];
    if (words) return <p key={block}><Link href={address}>{words}</Link></p>;
    return block.startsWith("# ") ? <h1 key={block}>{block.slice(2)}</h1> : <p key={block}>{block}</p>;
  });
  return <div>{blocks}</div>;
}
