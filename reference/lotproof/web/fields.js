// The fields of a form. Each is an element with `pairs()`, which gives the options that it holds.

let fieldCount = 0;

function labelled(field, control, beside, pairs) {
  control.id = `field-${++fieldCount}`;
  control.name = field.key;
  const meaning = field.meaning && element("small", { id: `${control.id}-meaning` }, field.meaning);
  if (beside) beside.id = `${control.id}-unit`;
  control.setAttribute("aria-describedby", [beside?.id, meaning?.id].filter(Boolean).join(" "));
  const label = element("label", { htmlFor: control.id }, field.label);
  const parts = control.type === "checkbox" ? [control, label] : [label, element("div", { className: "entry" }, control, beside)];
  return Object.assign(element("div", {}, ...parts, meaning), { pairs });
}

function listOf(choices, chosen, labelOf = (choice) => choice) {
  const every = choices.includes(chosen) ? choices : [chosen, ...choices];
  return element("select", {}, every.map((value) => element("option", { value, selected: value === chosen }, labelOf(value))));
}

// A number with no unit is shown as the fraction that it is read as.
function withUnits(field, given) {
  const unitOf = (text) => field.units.find((unit) => text.trim().toLowerCase().endsWith(unit));
  const bare = (text) => text.trim().slice(0, text.trim().length - unitOf(text).length).trim();
  const input = element("input", { type: "text", inputMode: "decimal", value: bare(given) });
  const units = listOf(field.units, given ? unitOf(given) : field.units[0], (unit) => unit || "fraction");
  units.setAttribute("aria-label", `Unit of ${field.label}`);
  input.onchange = () => {
    if (unitOf(input.value)) [units.value, input.value] = [unitOf(input.value), bare(input.value)];
  };
  const text = () => (unitOf(input.value) ? input.value.trim() : input.value.trim() + units.value);
  return labelled(field, input, units, () => (input.value.trim() ? [[field.key, text()]] : []));
}

// The label, the help and the units are the option's own. `given` is undefined where the option is not given.
function fieldElement(field, option, given) {
  field = { ...field, label: option?.label ?? field.key, meaning: option?.help, unit: option?.unit, units: option?.units };
  if (option?.is_flag) {
    const box = element("input", { type: "checkbox", checked: given !== undefined });
    return labelled(field, box, null, () => (box.checked ? [[field.key, ""]] : []));
  }
  if (field.units?.length) return withUnits(field, given ?? "");
  const choices = field.choices?.length ? field.choices : option?.choices && ["", ...option.choices];
  const control = choices
    ? listOf(choices, given ?? "", (choice) => field.titles?.[choices.indexOf(choice)] ?? choice)
    : element("input", { type: "text", value: given ?? "", placeholder: option?.default ?? "" });
  const unit = field.unit ? element("span", {}, field.unit) : null;
  return labelled(field, control, unit, () => (control.value.trim() ? [[field.key, control.value.trim()]] : []));
}

// The form's own fields, then any others that were given, and folded away, the rest of the command's options.
function fieldsOf({ form, pairs }, hasFile) {
  const { command } = form;
  const isOwn = ([key]) => !form.flags.includes(key) && !["column", "sheet"].includes(key);
  const left = pairs.filter(isOwn);
  const own = form.fields.map((field) => {
    const place = left.findLastIndex(([key]) => nameOf(command, key) === nameOf(command, field.key));
    const [key, given] = place < 0 ? [field.key] : left.splice(place, 1)[0];
    return fieldElement({ ...field, key }, optionOf(command, key), given);
  });
  const plain = (key, given) => fieldElement({ key }, optionOf(command, key), given);
  const shown = [...form.fields.map((field) => field.key), ...pairs.map(([key]) => key), "column", "sheet"];
  const offered = optionsOf(command).filter((option) => hasFile || !option.needs_file);
  const rest = offered.filter((option) => !shown.some((key) => option.keys.includes(key)));
  return { open: [...own, ...left.map((pair) => plain(...pair))], folded: rest.map((option) => plain(option.keys[0])) };
}
