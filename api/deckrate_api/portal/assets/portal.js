// Every page works without this script. It adds live drawings, progress and quicker choices.

const one = (selector, within = document) => within.querySelector(selector);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];

async function fetchPage(address, options) {
  const response = await fetch(address, options);
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

// Runs `work` once typing pauses, and drops an answer that a later one has overtaken.
function whenSettled(work, show) {
  let timer, turn = 0;
  return () => {
    clearTimeout(timer);
    const mine = ++turn;
    timer = setTimeout(async () => {
      const answer = await work().catch(() => null);
      if (mine === turn) show(answer);
    }, 200);
  };
}

function drawAsTyped(form) {
  const drawing = one("[data-drawing]", form);
  const others = one("[data-other-faults]", form);
  const left = new Set(all("[aria-invalid]", form).map((field) => field.name));
  const ask = async () => {
    const body = new URLSearchParams(new FormData(form));
    return (await fetch(form.dataset.draw, { method: "POST", body })).json();
  };
  const redraw = whenSettled(ask, (answer) => {
    const faults = new Map(Object.entries(answer?.faults ?? { "": "The drawing could not be fetched" }));
    if (answer?.drawing) drawing.innerHTML = answer.drawing;
    drawing.classList.toggle("outdated", !answer?.drawing && !!one("svg", drawing));
    for (const field of all("[aria-describedby^=fault-]", form)) {
      if (["decks", "vehicle"].includes(field.name)) continue;
      // A blank that has not been reached yet is no fault, unless it spoils a drawing that was there.
      const due = field.value || left.has(field.name) || one("svg", drawing);
      const reason = due ? faults.get(field.name) : undefined;
      document.getElementById(`fault-${field.name}`).textContent = reason ?? "";
      field.ariaInvalid = reason ? "true" : null;
      if (reason) field.closest("details")?.setAttribute("open", "");
      faults.delete(field.name);
    }
    others.replaceChildren(...[...faults].map(([name, reason]) => {
      return Object.assign(document.createElement("li"), { textContent: name ? `${name}: ${reason}` : reason });
    }));
  });
  const concerns = (event) => event.target.name && !["decks", "vehicle", "kind"].includes(event.target.name);
  form.addEventListener("input", (event) => concerns(event) && redraw());
  form.addEventListener("change", (event) => concerns(event) && left.add(event.target.name));
  // Changing the units reloads the page, and would lose what was typed.
  let typed = false;
  form.addEventListener("input", () => (typed = true));
  form.addEventListener("submit", () => (typed = false));
  addEventListener("beforeunload", (event) => typed && event.preventDefault());
}

function addAxles(button) {
  const rows = one(".axles tbody");
  button.hidden = false;
  button.addEventListener("click", () => {
    const row = rows.lastElementChild.cloneNode(true);
    const number = rows.children.length;
    one("th", row).textContent = number + 1;
    for (const part of all("input, .fault", row)) {
      for (const name of ["id", "name", "aria-describedby"].filter((name) => part.hasAttribute(name))) {
        part.setAttribute(name, part.getAttribute(name).replace(/\d+$/, number));
      }
      if (!part.name) part.textContent = "";
      else Object.assign(part, { value: "", ariaInvalid: null, ariaLabel: part.ariaLabel.replace(/\d+$/, number + 1) });
    }
    rows.append(row);
    one("input", row).focus();
  });
}

function hideUnlessBlank(part) {
  const field = part.form.elements[part.dataset.unless];
  const follow = () => (part.hidden = part.disabled = field.value !== "");
  field.addEventListener("change", follow);
  addEventListener("pageshow", follow);
  follow();
}

function findBridges(finder) {
  const [search, found, route] = [one("input", finder), one("ul", finder), one("[name=decks]")];
  const ask = async () => (await fetchPage(`/found?${new URLSearchParams({ search: search.value })}`)).body;
  const look = whenSettled(ask, (body) => found.replaceChildren(...(body ? all(":scope > li", body) : [])));
  finder.hidden = false;
  search.addEventListener("input", look);
  search.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  found.addEventListener("click", ({ target }) => {
    if (!target.dataset.addDeck) return;
    const ids = route.value.split("\n").map((id) => id.trim()).filter(Boolean);
    route.value = [...new Set([...ids, target.dataset.addDeck])].join("\n");
    target.textContent = "Added";
  });
  look();
}

// The file stays chosen while its report is read, so that it can be sent again to be imported.
function uploadInPlace(form) {
  const outcome = one("#outcome");
  form.addEventListener("change", () => outcome.replaceChildren());
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (form.ariaBusy) return;
    const body = new FormData(form, event.submitter);
    form.ariaBusy = "true";
    outcome.textContent = "Reading the file…";
    try {
      const page = await fetchPage(form.action, { method: "POST", body });
      outcome.replaceChildren(...(one("#outcome", page) ?? one("main", page)).childNodes);
    } catch {
      outcome.textContent = "The file could not be sent. It may be too large, or have changed: choose it again.";
    }
    form.ariaBusy = null;
    outcome.focus();
  });
}

async function poll(wait = 400) {
  await new Promise((resolve) => setTimeout(resolve, wait));
  const page = await fetchPage(location.href).catch(() => null);
  const live = page && one("#live", page);
  if (page && !live?.hasAttribute("data-poll")) return location.reload();
  if (live && !one("#live").contains(document.activeElement)) one("#live").replaceWith(live);
  poll(Math.min(wait * 1.3, 3000));
}

async function drawLater() {
  const link = one("a[data-later]");
  if (!link) return;
  link.textContent = "Drawing the diagrams…";
  const page = await fetchPage(link.href).catch(() => null);
  const drawn = page && one("#diagrams", page);
  if (drawn && link.isConnected) one("#diagrams").replaceWith(drawn);
  else link.textContent = "Draw the diagrams";
}

// Choosing another result keeps the scroll, the focus and what is open.
let swaps = 0;
async function swap(link) {
  const [main, mine] = [one("main"), ++swaps];
  main.ariaBusy = "true";
  const page = await fetchPage(link.href).catch(() => null);
  if (mine !== swaps) return;
  main.ariaBusy = null;
  if (!page || !one("#surface", page)) return location.assign(link.href);
  if (one("#shares")?.open) one("#shares", page)?.setAttribute("open", "");
  main.replaceChildren(...one("main", page).childNodes);
  history.replaceState(null, "", link.href);
  one(".units [name=next]").value = link.pathname + link.search;
  document.getElementById(link.id)?.focus({ preventScroll: true });
  if (link.hash !== "#envelopes") one("#surface").scrollIntoView({ block: "nearest" });
  drawLater();
}

document.addEventListener("click", (event) => {
  const link = event.target.closest("a[data-swap]");
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  swap(link);
});
all("[data-draw]").forEach(drawAsTyped);
all("[data-add-axle]").forEach(addAxles);
all("[data-unless]").forEach(hideUnlessBlank);
all("[data-finder]").forEach(findBridges);
all("[data-upload]").forEach(uploadInPlace);
if (one("[name=scope]")) one("[name=decks]").addEventListener("input", () => one("[value=listed]").click());
drawLater();
if (one("[data-poll]")) poll();
one("[aria-invalid]")?.focus();
