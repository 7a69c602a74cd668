// Whatever comes from a file or an address becomes text, and never markup.

const SETTINGS = JSON.parse(document.getElementById("settings").textContent);

const byId = (id) => document.getElementById(id);

function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.includes("-") || name === "role") {
      if (value) made.setAttribute(name, value);
    } else made[name] = value;
  }
  made.append(...children.flat().filter(Boolean));
  return made;
}

const button = (label, onclick) => element("button", { type: "button", onclick }, label);
