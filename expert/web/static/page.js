// Sends what the designer does to the server, and shows the HTML that comes back.

import { showHull, watchHull } from "./hull.js";
import { redraw } from "./redraw.js";

const [page, error, working] = ["page", "error", "working"].map((id) => document.getElementById(id));
const tab = `desk/${(sessionStorage.tab ??= crypto.randomUUID())}`;
const queue = [];
let isBusy = false;

async function post(address, body) {
  const reply = await fetch(address, { method: "POST", body }).catch(() => {
    throw new Error("The server does not answer; is ship-expert serve still running?");
  });
  const answer = await reply.json().catch(() => ({ error: `The server said ${reply.status}.` }));
  if (answer.error) throw Object.assign(new Error(answer.error), answer);
  return answer;
}

/** Of a slider's many changes, only the latest waits its turn. */
function act(request, source) {
  if (source?.type === "range" && queue.at(-1)?.source === source) queue.pop();
  queue.push({ request, source });
  if (!isBusy) work();
}

async function work() {
  setBusy(true);
  const watch = setInterval(showProgress, 600);
  while (queue.length) {
    const { request, source } = queue.shift();
    try {
      show(await post(`${tab}/act`, JSON.stringify(request)), request.action);
      if (source?.dataset.action === "set") source.reset();
    } catch (failure) {
      complain(failure, source);
    }
  }
  clearInterval(watch);
  setBusy(false);
}

function setBusy(busy) {
  isBusy = busy;
  page.setAttribute("aria-busy", busy);
  working.hidden = true;
}

async function showProgress() {
  const { done, total } = await (await fetch(`${tab}/progress`)).json();
  const bar = working.querySelector("progress");
  if (total) bar.value = done / total;
  else bar.removeAttribute("value");
  working.hidden = !isBusy;
}

function show({ html, lines }, action) {
  error.hidden = true;
  redraw(page, html);
  for (const link of page.querySelectorAll("[data-file]")) link.href = `${tab}/files/${link.dataset.file}`;
  const frame = page.querySelector("iframe");
  if (frame && !(frame.src && ["why", "close"].includes(action))) frame.src = `${tab}/files/report.html`;
  document.title = page.querySelector("h1").textContent;
  showHull(lines, action);
}

/** Words that could mean several names get a button for each. */
function complain(failure, source) {
  const buttons = (failure.choices ?? []).map(({ name, meaning, request }) =>
    Object.assign(document.createElement("button"), {
      textContent: name,
      title: meaning,
      onclick: () => act(request, source),
    }),
  );
  error.replaceChildren(failure.question ?? `Error: ${failure.message}`, ...buttons);
  error.hidden = false;
  buttons[0]?.focus();
  if (source?.matches("input")) source.setAttribute("aria-invalid", "true");
}

page.addEventListener("click", ({ target }) => {
  const button = target.closest("button[data-action]");
  if (button) act({ action: button.dataset.action, text: button.dataset.text });
});

page.addEventListener("click", (event) => {
  const member = event.target.closest(".drawing a");
  if (!member) return;
  event.preventDefault();
  act({ action: "member", text: member.getAttribute("aria-label") });
});

page.addEventListener("submit", (event) => {
  event.preventDefault();
  const form = event.target;
  const { text, name, value } = Object.fromEntries(new FormData(form));
  const action = form.dataset.action;
  act(action === "set" ? { action: "give", values: { [name]: value } } : { action, text }, form);
});

page.addEventListener("input", ({ target }) => {
  if (target.type === "range") act({ action: "give", values: { [target.name]: target.value } }, target);
});

page.addEventListener("change", async ({ target }) => {
  if (target.matches("[data-gives]")) act({ action: "give", values: { [target.name]: target.value } }, target);
  if (target.type !== "file" || !target.files.length) return;
  try {
    const { name } = await post(`upload?name=${encodeURIComponent(target.files[0].name)}`, target.files[0]);
    act({ action: target.dataset.then, text: name });
  } catch (failure) {
    complain(failure);
  }
  target.value = "";
});

document.addEventListener("keydown", ({ key, target }) => {
  if (key === "Enter" && target.matches("form select")) target.form.requestSubmit();
  if (key === "Escape" && page.querySelector(".detail")) act({ action: "close" });
});
document.getElementById("stop").addEventListener("click", () => post(`${tab}/stop`));

watchHull(page, (values) => act({ action: "give", values }));
act({ action: "show" });
