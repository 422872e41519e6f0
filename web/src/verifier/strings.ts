/** The strings that only the verifier page shows. */

export const words = {
  picture: "The picture that was checked",
  title: "Check a file’s AI provenance",
  intro:
    "The check runs in this tab. Nothing is uploaded, and nothing in the file is run or loaded.",
  drop: "Drop a file here, or choose one, with its manifest or .ots proof if that is separate",
  paste: "Or paste HTML",
  check: "Verify",
  trust: "Use a trust store…",
  pasted: "Pasted HTML",
  trySample: "Try a sample",
  sample: "A sample, with one word changed after signing",
  text: "The text that was checked",
  recovery: {
    title: "Find an original, or confirm a timestamp proof",
    help: "A server is asked only when you press its button, and gets a fingerprint or a block’s number.",
    catalogue: "Choose signed originals…",
    resolver: "Address of a C2PA soft-binding resolver",
    headers: "Use block headers that you trust…",
    esplora: "Address of an Esplora server that you trust",
    files: (count: number) => `${count.toLocaleString("en")} files`,
  },
};
