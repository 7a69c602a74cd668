// The question that is open: its form, and the answer that follows it.

const QUIET = 200; // ms before work is shown as going on, and before a figure is begun

const engine = new Engine((doing, done, total) => showWork(doing, done, total));
let form, fields, fileBox;
let isExample; // whether the file is still the form's own
let turn = 0; // counts the changes to the question, so that a late reply is dropped
let workTimer = 0;

const pairsNow = () => [...form.flags.map((key) => [key, ""]), ...fields.flatMap((field) => field.pairs()), ...(fileBox?.chosen ?? [])];

function showWork(doing, done, total) {
  clearTimeout(workTimer);
  byId("work").hidden = !doing;
  byId("doing").textContent = doing;
  byId("cancel").hidden = !engine.isReady;
  if (total) Object.assign(byId("progress"), { max: total, value: done });
  else byId("progress").removeAttribute("value");
}

async function request(wants, doing) {
  const watch = () => {
    showWork(engine.isReady ? doing : "Starting Python in this page");
    if (!engine.isReady) workTimer = setTimeout(watch, QUIET);
  };
  clearTimeout(workTimer);
  workTimer = setTimeout(watch, QUIET);
  const reply = await engine.ask({ command: form.command, pairs: pairsNow(), wants }, fileBox?.file);
  if (reply) showWork("");
  return reply;
}

function settle(reply) {
  showAnswer(reply, { onReading: readAs, onDownload: download });
  fileBox?.show(reply.outline, Boolean(reply.error) && !reply.readings?.length);
  if (!reply.has_figure) drawPanels([]);
  byId("result").className = reply.has_figure ? "drawing" : "";
  byId("result").removeAttribute("aria-busy");
}

async function update() {
  const mine = ++turn;
  history.replaceState({ form: FORMS.indexOf(form) }, "", addressOf(form.command, pairsNow()));
  byId("result").className = "stale";
  byId("result").setAttribute("aria-busy", "true");
  if (fileBox?.isTooLarge) return stop({ error: SETTINGS.limit.message });
  const reply = await request("answer", "Working");
  if (!reply || mine !== turn) return;
  settle(reply);
  if (!reply.has_figure) return;
  await new Promise((resolve) => setTimeout(resolve, QUIET));
  const figure = mine === turn && (await request("figure", "Drawing"));
  if (mine !== turn) return;
  drawPanels(figure?.panels ?? []);
  byId("result").className = "";
}

function stop(reply) {
  engine.cancel();
  showWork("");
  if (reply) settle({ warnings: [], ...reply });
}

async function download(wants) {
  const wasDrawing = byId("result").className === "drawing";
  const reply = await request(wants, "Writing");
  if (reply?.error) byId("after").prepend(element("p", { className: "error", role: "alert" }, reply.error));
  else if (reply) save(reply);
  if (reply && wasDrawing) update();
}

function readAs(pairs) {
  const isOfAFile = ([key]) => key === "column";
  const names = pairs.filter((pair) => !isOfAFile(pair)).map(([key]) => nameOf(form.command, key));
  const kept = pairsNow().filter(([key]) => !names.includes(nameOf(form.command, key)));
  pairs.filter(isOfAFile).forEach((pair) => fileBox.choose(...pair));
  if (fileBox) fileBox.drawn = "";
  drawForm({ form, pairs: [...kept, ...pairs] });
  byId("result").focus();
  update();
}

// The example's numbers belong to the example's file, and must not judge another.
function withAFile() {
  const isUntouched = isExample && JSON.stringify(pairsNow()) === JSON.stringify(exampleOf(form));
  if (isUntouched) drawForm({ form, pairs: [] });
  isExample = false;
  update();
}

function drawForm(question) {
  const { open, folded } = fieldsOf(question, Boolean(fileBox));
  fields = [...open, ...folded];
  const more = element("details", { open: !open.length }, element("summary", {}, "More options"), element("div", {}, folded));
  const cases = form.command === "validate" && button("Download: our cases, to fill in", () => download("cases"));
  byId("question").replaceChildren(...[fileBox?.element, ...open, cases, fileBox?.folded, folded.length && more].filter(Boolean));
}

function link(label, target, isCurrent) {
  const href = addressOf(target.command, exampleOf(target));
  return element("a", { href, "aria-current": isCurrent && "page" }, label);
}

function drawLinks() {
  const had = document.activeElement.closest("nav a")?.textContent;
  const first = (topic) => FORMS.find((each) => each.topic === topic);
  byId("topics").replaceChildren(...Object.keys(SETTINGS.topics).map((topic) => link(topic, first(topic), topic === form.topic)));
  const kin = FORMS.filter((each) => each.topic === form.topic);
  byId("forms").replaceChildren(...(kin.length > 1 ? kin.map((each) => link(each.label, each, each === form)) : [form.label]));
  [...document.querySelectorAll("nav a")].find((each) => each.textContent === had)?.focus();
}

function openAddress() {
  const question = questionAt(location.hash);
  form = FORMS[history.state?.form] ?? question.form;
  const takesFile = form.file || (!FORMS.includes(form) && SETTINGS.commands[form.command]?.takes_file);
  fileBox = takesFile ? new FileBox(form, withAFile) : null;
  isExample = true;
  byId("topic").textContent = form.topic;
  document.title = `${form.topic} | lotproof`;
  drawLinks();
  drawForm({ form, pairs: question.pairs });
  settle({ warnings: [] });
  update();
}

byId("result").tabIndex = -1;
byId("question").oninput = (event) => event.target.type !== "file" && update();
byId("question").onsubmit = (event) => event.preventDefault();
byId("cancel").onclick = () => stop(byId("result").className === "stale" && { error: "Cancelled. Change the question to ask again." });
addEventListener("hashchange", openAddress);
addEventListener("DOMContentLoaded", () => engine.start()); // Python's parts stand last, so the form comes first
addEventListener("dragover", (event) => {
  event.preventDefault(); // or the browser would leave the page for the file
  document.body.classList.add("dragging");
});
addEventListener("dragleave", () => document.body.classList.remove("dragging"));
addEventListener("drop", (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  document.body.classList.remove("dragging");
  if (fileBox) fileBox.take(event.dataTransfer.files[0]);
  else byId("answer").prepend(element("p", { className: "error", role: "alert" }, "This question takes no file. Choose one that does, and drop it again."));
});
openAddress();
