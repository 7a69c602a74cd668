// The address is a command and its options, as in #plan?aql=1%25&ltpd=5%25. A question is that, with its form.

const FORMS = Object.entries(SETTINGS.topics).flatMap(([topic, forms]) => forms.map((form) => ({ ...form, topic })));
const FROM_A_FILE = ["columns", "sheet", "by", "tests"]; // their values are a file's own words

const optionsOf = (command) => (Object.hasOwn(SETTINGS.commands, command) ? SETTINGS.commands[command].options : []);
const optionOf = (command, key) => optionsOf(command).find((option) => option.keys.includes(key));
const nameOf = (command, key) => optionOf(command, key)?.name ?? key;

function exampleOf(form) {
  const filled = form.fields.filter((field) => field.example).map((field) => [field.key, field.example]);
  return [...form.flags.map((key) => [key, ""]), ...filled];
}

function addressOf(command, pairs) {
  const kept = pairs.filter(([key]) => !FROM_A_FILE.includes(nameOf(command, key)));
  return `#${encodeURIComponent(command)}?${new URLSearchParams(kept)}`;
}

function questionAt(address) {
  if (address.length < 2) return { form: FORMS[0], pairs: exampleOf(FORMS[0]) };
  const [path, ...query] = address.slice(1).split("?");
  const command = [...new URLSearchParams(path).keys()][0] ?? "";
  const pairs = [...new URLSearchParams(query.join("?"))];
  const form = bestForm(command, pairs.map(([key]) => nameOf(command, key)));
  return { form, pairs: pairs.length ? pairs : exampleOf(form) };
}

// The form that has the most of these options, and then the fewest examples left empty.
function bestForm(command, names) {
  const fit = (form) => {
    const own = [...form.flags, ...form.fields.map((field) => field.key)].map((key) => nameOf(command, key));
    const empty = exampleOf(form).filter(([key]) => !names.includes(nameOf(command, key)));
    return names.length && 100 * names.filter((name) => own.includes(name)).length - empty.length;
  };
  const fitting = FORMS.filter((form) => form.command === command && form.flags.every((flag) => names.includes(flag)));
  const about = Object.hasOwn(SETTINGS.commands, command) ? SETTINGS.commands[command].about : "";
  const plain = { topic: `lotproof ${command}`, label: about, command, fields: [], flags: [] };
  return fitting.sort((first, second) => fit(second) - fit(first))[0] ?? plain;
}
