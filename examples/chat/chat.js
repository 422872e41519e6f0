const button = document.querySelector("button");

// Starts the verifier now, so that it is ready for the first paragraph.
await window.aicpm.verify();
button.disabled = false;

button.addEventListener("click", async () => {
  button.disabled = true;
  const [answer, records] = ["article", "div"].map((name) => document.createElement(name));
  document.querySelector("main").append(answer, records);
  for await (const { html, manifest } of eventsOf(await fetch("answer", { method: "POST" }))) {
    if (html) show(answer, html);
    if (manifest) records.innerHTML = manifest;
  }
  button.disabled = false;
});

/** Finished blocks keep their nodes, and so their highlights. */
function show(answer, html) {
  const blocks = [...Object.assign(document.createElement("div"), { innerHTML: html }).children];
  for (const [index, block] of blocks.entries()) {
    const shown = answer.children[index];
    if (!shown) answer.append(block);
    else if (!shown.isEqualNode(block)) shown.replaceWith(block);
  }
  while (answer.children.length > blocks.length) answer.lastElementChild.remove();
}

async function* eventsOf(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const lines = (rest + read.value).split("\n");
    rest = lines.pop();
    yield* lines.map((line) => JSON.parse(line));
  }
}
