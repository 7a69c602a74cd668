// A reply, laid out. Its words are Python's.

const paragraphs = (lines, className) => lines.map((line) => element("p", { className }, line));

// A line would otherwise break between the two dashes of an option.
const unbroken = (line) => line.split(/( )/).map((word) => (word === " " ? word : element("span", {}, word)));

function tableElements(table) {
  const kind = (cell, k) => (table.numeric[k] ? "number" : cell.length > 24 ? "long" : "");
  const row = (tag, cells) => element("tr", {}, cells.map((cell, k) => element(tag, { className: kind(cell, k) }, cell)));
  const grid = element("table", {}, element("thead", {}, row("th", table.header)), element("tbody", {}, table.rows.map((cells) => row("td", cells))));
  return [
    ...paragraphs(table.lead, "lead"),
    ...paragraphs(table.title ? [table.title] : [], "title"),
    table.header.length > 0 && element("div", { className: "scroll", tabIndex: 0, role: "region", "aria-label": "Table" }, grid),
    ...table.notes.map((note) => element("p", { className: table.asides.includes(note) ? "line" : "" }, note)),
  ];
}

// Paragraphs wrap, and those that are set in columns scroll.
function textElements(text) {
  const isInColumns = (block) => /\S {2,}\S/.test(block);
  return text.split("\n\n").filter(Boolean).map((block) => element("pre", isInColumns(block) ? { className: "scroll", tabIndex: 0 } : {}, block));
}

function showAnswer(reply, { onReading, onDownload }) {
  const { tables = [], readings = [], downloads = [] } = reply;
  const choices = readings.map((reading) => button(reading.label, () => onReading(reading.pairs)));
  const parts = [
    ...paragraphs(reply.error ? [reply.error] : [], "error"),
    ...paragraphs(reply.warnings, "warning"),
    ...paragraphs(reply.headline ? [reply.headline] : [], "title"),
    element("div", { id: "words" }, ...tables.map(tableElements), textElements(reply.text ?? "")),
    choices.length > 0 && element("div", { className: "choices", role: "group", "aria-label": "Readings" }, "Read it so:", choices),
  ];
  byId("answer").replaceChildren(...parts.filter(Boolean));
  const saving = downloads.map((download) => button(`Download: ${download.label}`, () => onDownload(download.wants)));
  const hasAnswer = tables.length > 0 || Boolean(reply.text);
  byId("after").replaceChildren(
    element("div", { className: "buttons" }, saving, hasAnswer && button("Print", () => print())),
    reply.line ? element("p", { className: "line" }, "The same by command: ", element("code", { id: "line" }, unbroken(reply.line))) : "",
  );
  byId("spoken").textContent = reply.error || tables[0]?.title || reply.headline || "The answer is ready.";
}

function save({ name, content }) {
  const bytes = Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0));
  const link = element("a", { href: URL.createObjectURL(new Blob([bytes])), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
