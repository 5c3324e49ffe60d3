// Takes files, has a worker check them in turn, and shows what it says. Text reaches the document
// only as text nodes, and a figure only as an image.

/** @typedef {{ name: string, file: Blob, card: HTMLElement, sha256?: string }} Entry */

const LABELS = {
  waiting: "Waiting",
  checking: "Checking…",
  valid: "Valid",
  rejected: "Rejected",
  unreadable: "Unreadable",
  unchecked: "Not checked",
};
/** @type {Record<string, string>} What each kind of claim is about. */
const TOPICS = {
  Parallel: "the makespan of a schedule on parallel machines, and bounds on the optimum",
  Covering: "the least load of a schedule on parallel machines, and bounds on the optimum",
  Controllable: "the best compression for an assignment of controllable jobs",
  Preemptive: "an optimal schedule with preemption and compression",
  Frontier: "the efficient pairs of makespan and compression cost",
  Batch: "a batch machine",
  Rejection: "the cost of a schedule with rejection, and bounds on the optimum",
  OpenShop: "the makespan of an open-shop schedule, and bounds on the optimum",
  WorstCase: "the worst ratio over all inputs of a size",
  Ratio: "the worst ratio of a rule",
  Theorem: "a theorem for all inputs",
};
const MOST_CAPTION = 300;
const MOST_FIELD = 400;
const LARGEST_COUNT = String(2 ** 32 - 1);

/** @type {Entry[]} The first is being checked. */
const queue = [];
/** @type {Worker | undefined} */
let worker;
let pastes = 0;

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 */
function byId(id, type) {
  const found = document.getElementById(id);
  if (found instanceof type) return found;
  throw new Error(`the page has no ${id}`);
}

const chooser = byId("files", HTMLInputElement);
const pasted = byId("pasted", HTMLTextAreaElement);
const allowance = byId("allowance", HTMLSelectElement);
const stopButton = byId("stop", HTMLButtonElement);
const clearButton = byId("clear", HTMLButtonElement);
const summary = byId("summary", HTMLElement);
const results = byId("results", HTMLElement);

/**
 * Writes out each character that could break a line, reorder text or hide in it.
 * @param {string} text
 */
function visible(text) {
  const unsafe = /(?!\t)[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu;
  return text.replace(unsafe, (c) => `\\u{${c.codePointAt(0)?.toString(16)}}`);
}

/**
 * @param {string} selector A tag, and perhaps a dot and a class.
 * @param {...(string | Node)} children
 */
function element(selector, ...children) {
  const [tag = "", className] = selector.split(".");
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children.map((child) => (typeof child === "string" ? visible(child) : child)));
  return made;
}

/** @param {[string, string][]} pairs */
function definitions(pairs) {
  const terms = pairs.flatMap(([term, says]) => [element("dt", term), element("dd", says)]);
  return element("dl", ...terms);
}

/**
 * A block of lines that scrolls sideways, by keyboard too.
 * @param {string} selector
 * @param {string} text
 */
function listing(selector, text) {
  const block = element(selector);
  for (const line of text.trimEnd().split(/\r?\n/)) block.append(element("span", line), "\n");
  block.tabIndex = 0;
  return block;
}

/** @param {Proved["figure"]} figure */
function figureOf(figure) {
  if ("Err" in figure) return element("p.note", `${figure.Err.replace(/^t/, "T")}.`);
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(figure.Ok)}`;
  image.alt = "A figure of the claim that is stated above";
  return element("div.figure", image);
}

/** @param {Proved} proved */
function captionOf({ title, foundBy, partial }) {
  /** @type {[string, string][]} */
  const fields = [
    ["Title", title],
    ["Found by", foundBy],
    ["Marked as partial", partial ? "the run was stopped before it proved all that was asked" : ""],
  ];
  const given = fields.filter(([, text]) => text.trim());
  for (const field of given) {
    if (field[1].length > MOST_CAPTION) field[1] = `${field[1].slice(0, MOST_CAPTION)}…`;
  }
  const heading = element("h4", "Caption (not checked)");
  return given.length ? [element("div.caption", heading, definitions(given))] : [];
}

/** @param {Proved} proved */
function claimOf(proved) {
  const { statement, lemmas, cases, ruleSource, witness, proofIdea } = proved;
  const parts = [element("p.statement", statement)];
  if (proved.caution) parts.push(element("p", element("strong", "Caution: "), proved.caution));
  if (ruleSource !== null) {
    const note = element("p.note", "The code counts machines from 0, and all else here from 1.");
    parts.push(element("h4", "The rule"), listing("pre.source", ruleSource), note);
  }
  if (witness) parts.push(element("h4", "The input that shows the ratio"), listing("pre", witness));
  if (lemmas.length) {
    parts.push(element("h4", "Lemmas that the checker takes on trust"), definitions(lemmas));
  } else {
    parts.push(element("p.note", "It rests on no lemma."));
  }
  for (const { name, goal, premises } of cases) {
    const given = definitions(premises.map(([premise, says]) => [`given ${premise}`, says]));
    parts.push(
      element("details", element("summary", `Case ${name}: `, element("code", goal)), given),
    );
  }
  if (proofIdea) {
    const heading = element("summary", "The idea of the proof");
    parts.push(element("details", heading, listing("pre", proofIdea)));
  }
  return [...parts, element("h4", "Figure"), figureOf(proved.figure), ...captionOf(proved)];
}

/**
 * A name of the file's format, such as `lower_bound` or `AtMost`, as words.
 * @param {string} name
 */
function inWords(name) {
  return name.replace(/_|(?<=[a-z])(?=[A-Z])/g, " ").toLowerCase();
}

/**
 * @param {unknown} value A part of a claim.
 * @returns {string}
 */
function fieldText(value) {
  if (value === null) return "not given";
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (typeof value !== "object") return String(value);
  /** @param {unknown} part */
  const inner = (part) =>
    part && typeof part === "object" ? `(${fieldText(part)})` : fieldText(part);
  if (Array.isArray(value)) return value.map(inner).join(", ") || "none";
  const fields = Object.entries(value).map(([name, part]) => `${inWords(name)} ${inner(part)}`);
  return fields.join(", ");
}

/**
 * The fields of a rejected claim, in a box that no one can take for a result.
 * @param {object | null} claim
 */
function unprovedOf(claim) {
  const [kind, fields] = Object.entries(claim ?? {})[0] ?? [];
  if (!kind) return element("p.note", "The file is too large to show what it claims.");
  const rows = Object.entries(fields).map(([name, value]) => {
    const text = fieldText(value);
    const shown = text.length > MOST_FIELD ? `${text.slice(0, MOST_FIELD)}…` : text;
    return /** @type {[string, string]} */ ([inWords(name), shown]);
  });
  return element(
    "div.unproved",
    element("h4", "NOT PROVED: what the file claims"),
    element("p", `It is about ${TOPICS[kind] ?? inWords(kind)}. Any of this may be false.`),
    definitions(rows),
  );
}

/**
 * @param {Entry} entry
 * @param {Outcome} outcome
 */
function explanation(entry, outcome) {
  if (outcome.kind === "valid") return claimOf(outcome);
  if (outcome.kind === "rejected") {
    const reason = definitions([
      ["Step", outcome.step],
      ["Claimed", outcome.claimed],
      ["What follows", outcome.follows],
    ]);
    const verdict = element("p", "The certificate does not prove its claim, true or not.");
    return [verdict, reason, unprovedOf(outcome.claim)];
  }
  const again = element("button", "Check again");
  again.addEventListener("click", () => {
    enqueue(entry);
    entry.card.focus();
    update();
  });
  const neither = element("p.note", "It is neither valid nor rejected.");
  return [element("p", outcome.error), neither, again];
}

/**
 * @param {Entry} entry
 * @param {keyof typeof LABELS} state
 * @param {HTMLElement[]} parts
 */
function show({ name, card, sha256 }, state, parts = []) {
  const heading = element("h3", element("span.verdict", LABELS[state]), " ", element("bdi", name));
  const hash = sha256 ? [element("p.hash", "SHA-256 ", element("code", sha256))] : [];
  card.replaceChildren(heading, ...parts, ...hash);
  card.dataset.state = state;
  // As on the command line, whatever ends without a verdict counts as unreadable.
  if (state === "waiting" || state === "checking") delete card.dataset.verdict;
  else card.dataset.verdict = state === "unchecked" ? "unreadable" : state;
}

/**
 * @param {Entry} entry
 * @param {Outcome} outcome
 */
function conclude(entry, outcome) {
  const parts = explanation(entry, outcome);
  if (parts.some((part) => part.textContent.includes(LARGEST_COUNT))) {
    const note = `This page reads a count above ${LARGEST_COUNT} as ${LARGEST_COUNT}.`;
    parts.splice(1, 0, element("p.note", `${note} The command line gives it as it is written.`));
  }
  show(entry, outcome.kind, parts);
}

function update() {
  /** @param {string} state */
  const count = (state) => results.querySelectorAll(`:scope > [data-state="${state}"]`).length;
  const counts = ["valid", "rejected", "unreadable"].map((state) => `${count(state)} ${state}`);
  if (count("unchecked")) counts.push(`${count("unchecked")} not checked`);
  if (queue.length) counts.push(`${queue.length} to go`);
  summary.textContent = results.firstChild ? `${counts.join(", ")}.` : "No certificate yet.";
  // A disabled button would lose the keyboard's focus.
  stopButton.ariaDisabled = String(!queue.length);
  clearButton.ariaDisabled = String(!results.firstChild);
}

function endWorker() {
  worker?.terminate();
  worker = undefined;
}

/** @param {WorkerMessage} message */
function receive(message) {
  const [entry] = queue;
  if (!entry) return;
  if (message.kind === "hash") {
    entry.sha256 = message.sha256;
    show(entry, "checking");
    return;
  }
  if (message.kind === "unchecked") endWorker();
  queue.shift();
  conclude(entry, message);
  checkFirst();
  update();
}

/** @param {unknown} cause */
function failWorker(cause) {
  receive({ kind: "unchecked", error: `The browser cannot run the checker (${cause}).` });
}

function startWorker() {
  const source = new Blob([byId("worker", HTMLScriptElement).text], { type: "text/javascript" });
  const started = new Worker(URL.createObjectURL(source));
  // A worker that was ended must not answer for the next file.
  started.onmessage = (event) => started === worker && receive(event.data);
  started.onerror = (event) => started === worker && failWorker(event.message ?? "no worker");
  return started;
}

function moduleBytes() {
  const text = atob(byId("module", HTMLScriptElement).text);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

function checkFirst() {
  const [entry] = queue;
  if (!entry) return;
  show(entry, "checking");
  /** @type {Job} */
  const job = { file: entry.file, allowance: Number(allowance.value) };
  try {
    if (!worker) job.wasm = moduleBytes();
    worker ??= startWorker();
    worker.postMessage(job);
  } catch (error) {
    failWorker(error);
  }
}

/** @param {Entry} entry */
function enqueue(entry) {
  show(entry, "waiting");
  if (queue.push(entry) === 1) checkFirst();
}

/** @param {Iterable<File>} files */
function add(files) {
  for (const file of files) {
    const card = element("article");
    card.tabIndex = -1;
    results.append(card);
    enqueue({ name: file.name, file, card });
  }
  update();
}

function stopAll() {
  if (queue.length) endWorker();
  for (const entry of queue.splice(0)) {
    conclude(entry, { kind: "unchecked", error: "It was stopped before the checker finished." });
  }
  update();
}

/** @param {string} text */
function addText(text) {
  pastes += 1;
  add([new File([text], `Pasted text ${pastes}`)]);
}

chooser.addEventListener("change", () => {
  add([...(chooser.files ?? [])]);
  chooser.value = "";
});
byId("check-pasted", HTMLButtonElement).addEventListener("click", () => addText(pasted.value));
stopButton.addEventListener("click", stopAll);
clearButton.addEventListener("click", () => {
  results.replaceChildren();
  stopAll();
});
addEventListener("dragover", (event) => {
  if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
});
addEventListener("drop", (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  add([...event.dataTransfer.files]);
});
addEventListener("paste", (event) => {
  const data = event.clipboardData;
  if (data?.files.length && event.target !== pasted) add([...data.files]);
  else if (data?.getData("text") && event.target !== pasted) addText(data.getData("text"));
});
update();
