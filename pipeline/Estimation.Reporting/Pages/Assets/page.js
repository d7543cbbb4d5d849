"use strict";

document.documentElement.classList.add("scripted");

async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // Some browsers keep the clipboard API from pages that are opened as files.
    const area = Object.assign(document.createElement("textarea"), { value: text, className: "offscreen" });
    document.body.append(area);
    area.select();
    const copied = document.execCommand("copy");
    area.remove();
    return copied;
  }
}

function enableCopying() {
  for (const button of document.querySelectorAll("button[data-copy]")) {
    const label = button.textContent;
    button.addEventListener("click", async () => {
      button.textContent = (await copy(button.dataset.copy)) ? "Copied" : "Not copied";
      setTimeout(() => (button.textContent = label), 1500);
    });
  }
}

function enableFilter() {
  const [text, verdict, count] = ["text", "verdict", "count"].map((part) => document.getElementById(`filter-${part}`));
  if (!text) return;

  const plain = (words) => words.toLowerCase().replaceAll("−", "-");
  const rows = [...document.querySelectorAll("#scorecard-figures tbody tr")]
    .map((row) => ({ row, source: plain(row.cells[0].textContent), words: plain(row.textContent) }));
  const apply = () => {
    // "table 3" names a source: it must not find table 30, or every number with a 3 in it.
    const query = plain(text.value);
    const source = query.match(/\b(table|figure) \d+\b/)?.[0];
    const terms = query.replace(source ?? "", "").split(/\s+/);
    let shown = 0;
    for (const entry of rows) {
      const matches = (!verdict.value || entry.row.classList.contains(verdict.value))
        && (!source || entry.source === source)
        && terms.every((term) => entry.words.includes(term));
      entry.row.hidden = !matches;
      shown += matches;
    }
    count.textContent = `${shown.toLocaleString("en")} of ${rows.length.toLocaleString("en")} figures`;
  };
  text.addEventListener("input", apply);
  verdict.addEventListener("change", apply);
  apply();
}

function followReading() {
  const links = [...document.querySelectorAll("nav a")];
  const list = document.querySelector("nav ol");
  const mark = () => {
    const reached = (link) => document.getElementById(link.hash.slice(1)).getBoundingClientRect().top < innerHeight / 3;
    const atEnd = scrollY > 0 && scrollY + innerHeight >= document.documentElement.scrollHeight - 2;
    const current = atEnd ? links.at(-1) : links.findLast(reached);
    if (current && current.ariaCurrent !== "true") list.scrollLeft = current.offsetLeft - 48;
    for (const link of links) link.ariaCurrent = link === current ? "true" : null;
  };
  addEventListener("scroll", mark, { passive: true });
  mark();
}

function openFoldsForPrint() {
  let closed = [];
  addEventListener("beforeprint", () => {
    closed = [...document.querySelectorAll("details:not([open])")];
    for (const fold of closed) fold.open = true;
  });
  addEventListener("afterprint", () => {
    for (const fold of closed) fold.open = false;
  });
}

enableCopying();
enableFilter();
followReading();
openFoldsForPrint();
