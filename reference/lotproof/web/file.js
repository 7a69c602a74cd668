// The user's file, and the lists from which its worksheet and its columns are chosen.

class FileBox {
  // The pairs are those of --column and --sheet.
  constructor(form, onTaken) {
    this.onTaken = onTaken;
    this.chosen = [];
    this.lists = element("div");
    this.folded = element("details", { hidden: true }, element("summary", {}, "Which column is which"), this.lists);
    this.about = element("small", { id: "file-about" });
    const input = element("input", { type: "file", id: "file", "aria-describedby": "file-about" });
    input.onclick = () => (input.value = ""); // so that the same file can be chosen again once it is saved
    input.onchange = () => input.files[0] && this.take(input.files[0]);
    const label = element("label", { htmlFor: "file" }, "Drop a workbook or a CSV file here");
    this.element = element("div", { className: "drop" }, label, input, this.about);
    this.file = form.file ? new File([SETTINGS.examples[form.file]], form.file) : null;
    this.about.textContent = form.file ? `It needs ${form.file_has}. Until you bring one, this is the example ${form.file}.` : "";
  }

  get isTooLarge() {
    return this.file?.size > SETTINGS.limit.bytes;
  }

  take(file) {
    [this.file, this.chosen, this.drawn] = [file, [], ""];
    this.about.textContent = `${file.name} stays on this computer.`;
    this.onTaken();
  }

  choose(key, text) {
    const subject = (value) => (key === "column" ? value.split("=")[0] : "");
    this.chosen = this.chosen.filter((pair) => pair[0] !== key || subject(pair[1]) !== subject(text));
    this.chosen.push([key, text]);
  }

  // Drawn again only when the file's outline changes, so that the keyboard keeps its place.
  show(outline, isNeeded) {
    this.folded.hidden = !outline && !this.chosen.length;
    this.folded.open ||= Boolean(outline) && isNeeded;
    if (!outline || this.drawn === JSON.stringify(outline)) return;
    this.drawn = JSON.stringify(outline);
    const sheets = outline.worksheets.length > 1 ? [this.#list("Worksheet", "sheet", "", outline.worksheets)] : [];
    const columns = outline.names.map((name) => this.#list(name, "column", `${name}=`, [...outline.headers, ""]));
    this.lists.replaceChildren(...sheets, ...columns);
  }

  #list(label, key, prefix, values) {
    const isOurs = ([other, text]) => other === key && text.startsWith(prefix);
    const place = values.indexOf(this.chosen.find(isOurs)?.[1].slice(prefix.length));
    const options = ["as lotproof finds it", ...values.map((value) => value || "none")].map((text) => element("option", {}, text));
    const list = element("select", {}, options);
    list.selectedIndex = place + 1;
    list.oninput = () => {
      this.chosen = this.chosen.filter((pair) => !isOurs(pair));
      if (list.selectedIndex) this.chosen.push([key, prefix + values[list.selectedIndex - 1]]);
    };
    return labelled({ key, label }, list, null, () => []);
  }
}
