// A reply, laid out. Its words are Python's.

const paragraphs = (lines, className) => lines.map((line) => element("p", { className }, line));

// A line would otherwise break between the two dashes of an option.
const unbroken = (line) => line.split(/( )/).map((word) => (word === " " ? word : element("span", {}, word)));

function tableElements(table) {
  const kind = (cell, k) => (table.numeric[k] ? "number" : cell.length > 24 ? "long" : "");
  const row = (tag, cells) => element("tr", {}, cells.map((cell, k) => element(tag, { className: kind(cell, k) }, cell)));
  const grid = element("table", {}, element("thead", {}, row("th", table.header)), element("tbody", {}, table.rows.map((cells) => row("td", cells))));
  return [
    ...paragraphs(table.title ? [table.title] : [], "caption"),
    table.header.length > 0 && element("div", { className: "scroll", tabIndex: 0, role: "region", "aria-label": "Table" }, grid),
    ...paragraphs(table.notes, ""),
  ];
}

// Paragraphs wrap, and those that are set in columns scroll.
function textElements(text) {
  const isInColumns = (block) => /\S {2,}\S/.test(block);
  return text.split("\n\n").filter(Boolean).map((block) => element("pre", isInColumns(block) ? { className: "scroll", tabIndex: 0 } : {}, block));
}

function showAnswer(reply, { onReading, onDownload }) {
  const { details = [], footnotes = [], readings = [], downloads = [] } = reply;
  const choices = readings.map((reading) => button(reading.label, () => onReading(reading.pairs)));
  const parts = [
    ...paragraphs(reply.headline ? [reply.headline] : [], "title"),
    ...paragraphs(reply.error ? [reply.error] : [], "error"),
    ...paragraphs(reply.warnings, "warning"),
    element("div", { id: "details" }, ...details.map((block) => ("text" in block ? textElements(block.text) : tableElements(block)))),
    choices.length > 0 && element("div", { className: "choices", role: "group", "aria-label": "Readings" }, "Choose a reading:", choices),
    element("div", { id: "footnotes" }, ...paragraphs(footnotes, "footnote")),
  ];
  byId("answer").replaceChildren(...parts.filter(Boolean));
  const saving = downloads.map((download) => button(`Download: ${download.label}`, () => onDownload(download.wants)));
  const hasAnswer = details.length > 0 || Boolean(reply.headline);
  byId("after").replaceChildren(
    element("div", { className: "buttons" }, saving, hasAnswer && button("Print", () => print())),
    reply.line ? element("p", { className: "line" }, "The same by command: ", element("code", { id: "line" }, unbroken(reply.line))) : "",
  );
  byId("spoken").textContent = reply.error || reply.headline || "The answer is ready.";
}

function save({ name, content }) {
  const bytes = Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0));
  const link = element("a", { href: URL.createObjectURL(new Blob([bytes])), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
