// Runs each form's example in Pyodide, and keeps the bytecode of every module that they load.
// Compiling those in the browser would take most of the page's start.
import { loadPyodide } from "pyodide";

const python = await loadPyodide();
python.mountNodeFS("/build", process.argv[2]);
python.runPython(`
import json, marshal, os, sys, zipfile
from importlib.util import MAGIC_NUMBER, cache_from_source

sys.dont_write_bytecode = True
sys.path.insert(0, "/build/site")
from lotproof.web.front import respond

settings = json.load(open("/build/settings.json"))
for name, text in settings["examples"].items():
    with open(name, "w") as example:
        example.write(text)
for form in (form for forms in settings["topics"].values() for form in forms):
    pairs = [(key, "") for key in form["flags"]] + [(each["key"], each["example"]) for each in form["fields"] if each["example"]]
    for wants in ["answer", "figure"] if form["command"] in ("plan", "theorem") else ["answer"]:
        message = json.dumps({"command": form["command"], "pairs": pairs, "file": form["file"], "wants": wants})
        error = json.loads(respond(message, lambda *_: None)).get("error")
        assert not error, (form["label"], error)


def bytecode(source, path):
    """Unchecked, since the source never changes."""
    return MAGIC_NUMBER + b"\\1\\0\\0\\0" + bytes(8) + marshal.dumps(compile(source, path, "exec", dont_inherit=True))


loaded = {getattr(module, "__file__", None) or "" for module in sys.modules.values()}
for path in (path for path in loaded if path.startswith("/build/site/")):
    os.makedirs(os.path.dirname(cache_from_source(path)), exist_ok=True)
    with open(cache_from_source(path), "wb") as cache:
        cache.write(bytecode(open(path, "rb").read(), path.removeprefix("/build")))

library = next(path for path in sys.path if path.endswith(".zip"))
with zipfile.ZipFile(library) as given, zipfile.ZipFile("/build/python_stdlib.zip", "w") as made:
    for name in given.namelist():
        path, source = f"{library}/{name}", given.read(name)
        made.writestr(*((zipfile.ZipInfo(name + "c"), bytecode(source, path)) if path in loaded else (zipfile.ZipInfo(name), source)))
`);
