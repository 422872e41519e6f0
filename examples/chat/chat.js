const button = document.querySelector("button");

// Starts the verifier now, so that it is ready for the first paragraph. The badge shows a failure.
await window.aicpm.verify().catch(() => {});
button.disabled = false;

button.addEventListener("click", async () => {
  button.disabled = true;
  const answer = document.querySelector("main").appendChild(document.createElement("article"));
  try {
    await stream(answer);
    answer.after(copyButtonFor(answer));
  } catch {
    const problem = Object.assign(document.createElement("p"), { role: "alert" });
    problem.append("The answer did not arrive whole. Ask again.");
    answer.after(problem);
  }
  button.disabled = false;
});

async function stream(answer) {
  const response = await fetch("answer", { method: "POST" });
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  for await (const { html, records } of eventsOf(response)) {
    show(answer, html);
    // Only finished blocks have records, so a half-typed one is unsigned, not edited.
    await window.aicpm.addRecords(records, answer);
  }
}

function copyButtonFor(answer) {
  const copy = Object.assign(document.createElement("button"), { textContent: "Copy" });
  copy.addEventListener("click", async () => {
    const { records } = await window.aicpm.copy(answer);
    copy.textContent = `Copied, with ${records} signed passages`;
  });
  return copy;
}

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
