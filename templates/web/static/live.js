// Every page works without this. It keeps progress live, and opens the step that a link names.
"use strict";

async function followJob(bar) {
  const reply = await fetch(bar.dataset.job);
  const job = reply.ok ? await reply.json() : { ended: true };
  if (job.ended) return location.replace(bar.dataset.back);
  if (job.total) {
    Object.assign(bar, { max: job.total, value: job.done });
    document.getElementById("progress-words").textContent = `${job.what}: ${job.done} of ${job.total}`;
  }
  setTimeout(followJob, 400, bar);
}

async function followList(list) {
  const page = new DOMParser().parseFromString(await (await fetch(location.href)).text(), "text/html");
  const fresh = page.getElementById("live");
  // Typing in the search box must not be lost.
  if (list.contains(document.activeElement) && document.activeElement.matches("input")) return setTimeout(followList, 700, list);
  const focused = list.contains(document.activeElement) && document.activeElement.href;
  list.replaceWith(fresh);
  [...fresh.querySelectorAll("a")].find((link) => link.href === focused)?.focus();
  if ("unfinished" in fresh.dataset) setTimeout(followList, 700, fresh);
}

function openStep(hash) {
  const step = document.getElementById(hash.slice(1))?.closest("details.step");
  if (step) {
    step.open = true;
    step.querySelector("summary").focus();
  }
}

const bar = document.querySelector("progress[data-job]");
const list = document.querySelector("#live[data-unfinished]");
if (bar) followJob(bar);
if (list) followList(list);
addEventListener("hashchange", () => openStep(location.hash));
openStep(location.hash);
