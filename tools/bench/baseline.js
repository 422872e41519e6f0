// The least that a plain-JavaScript verifier of the benchmark's page must do. Not a product.
window.verifyPlainly = async () => {
  const bytes = (text) =>
    Uint8Array.from(atob(text.replace(/-/g, "+").replace(/_/g, "/")), (c) => c.charCodeAt(0));
  const utf8 = (text) => new TextEncoder().encode(text);
  const manifest = JSON.parse(document.querySelector('[type="application/aicpm+json"]').text);
  const raw = bytes(manifest.providers[0].public_key_b64u);
  const key = await crypto.subtle.importKey("raw", raw, "Ed25519", false, ["verify"]);
  const marked = [...document.querySelectorAll("[data-aicpm-chunk]")];
  const elements = new Map(marked.map((element) => [element.dataset.aicpmChunk, element]));
  const results = manifest.chunks.map(async ({ sig_b64u, extensions: _, ...signed }) => {
    const text = elements.get(signed.id).textContent.normalize().replace(/\s+/g, " ").trim();
    const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", utf8(text)));
    if (!bytes(signed.chunk_hash_b64u).every((byte, index) => byte === digest[index])) return false;
    const message = utf8(JSON.stringify(signed, Object.keys(signed).sort()));
    return crypto.subtle.verify("Ed25519", key, bytes(sig_b64u), message);
  });
  return (await Promise.all(results)).filter(Boolean).length;
};
