// Starts Python from the parts that the page carries, and then answers one request at a time.

const BASE = "https://lotproof.invalid/"; // Pyodide wants an address; the fetch below serves it from memory
const fetchData = fetch.bind(self);
let respond;

async function unpacked(base64) {
  const packed = await fetchData(`data:application/gzip;base64,${base64}`);
  return new Uint8Array(await new Response(packed.body.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer());
}

const text = (bytes) => new TextDecoder().decode(bytes);
const imported = (bytes) => import(`data:text/javascript;charset=utf-8,${encodeURIComponent(text(bytes))}`);

function writeFiles(archive, folder) {
  let place = archive.indexOf(10) + 1;
  for (const [name, length] of JSON.parse(text(archive.subarray(0, place)))) {
    const path = `${folder}/${name}`;
    python.FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    python.FS.writeFile(path, archive.subarray(place, (place += length)));
  }
}

async function start({ parts }) {
  const entries = Object.entries(parts).map(async ([name, part]) => [name, await unpacked(part)]);
  const files = Object.fromEntries(await Promise.all(entries));
  self.fetch = async (address) => {
    const name = String(address).slice(BASE.length);
    if (!Object.hasOwn(files, name)) throw new Error(`the page does not carry ${address}`);
    return new Response(files[name], { headers: { "Content-Type": "application/wasm" } });
  };
  const [{ loadPyodide }, runtime] = await Promise.all([files["pyodide.mjs"], files["pyodide.asm.mjs"]].map(imported));
  self.python = await loadPyodide({
    indexURL: BASE,
    packageBaseUrl: BASE,
    lockFileContents: text(files.lock),
    createPyodideModule: runtime.default,
  });
  writeFiles(files.site, "/site");
  python.FS.mkdir("/work");
  python.FS.chdir("/work");
  respond = python.runPython(`
import gc, sys

gc.set_threshold(50_000)
sys.path = [path for path in sys.path if path] + ["/site"]  # never the folder of the user's file
from lotproof.web.front import respond

respond`);
}

async function answer({ request, file }) {
  const name = file?.name.replace(/^[-.]+|\//g, "_");
  if (file) {
    const content = await file.arrayBuffer().catch(() => null);
    if (!content) return JSON.stringify({ error: "the file has changed, or cannot be read; choose it again", warnings: [] });
    python.FS.writeFile(name, new Uint8Array(content));
  }
  try {
    return respond(JSON.stringify({ ...request, file: name }), (...progress) => postMessage({ progress }));
  } finally {
    if (file) python.FS.unlink(name);
  }
}

self.onmessage = async ({ data }) => {
  try {
    postMessage({ reply: await (data.parts ? start(data) : answer(data)) });
  } catch (fault) {
    postMessage({ fault: String(fault.message ?? fault).trim().split("\n").pop() });
  }
};
