// Python runs in a worker, one job at a time. A worker cannot be interrupted, so to cancel is to start another.

const PATIENCE = 1500; // ms for which a job may go on once its question has changed

class Engine {
  #worker = null;
  #isReady = false;
  #running = null;
  #waiting = null;
  #timer = 0;

  constructor(onProgress) {
    this.onProgress = onProgress;
  }

  get isReady() {
    return this.#isReady;
  }

  start() {
    this.#worker?.terminate();
    clearTimeout(this.#timer);
    this.#isReady = false;
    this.#running = null;
    // From a file, only a data: address makes a module worker.
    const address = `data:text/javascript,${encodeURIComponent(byId("worker").textContent)}`;
    this.#worker = new Worker(address, { type: "module" });
    this.#worker.onmessage = ({ data }) => this.#hear(data);
    this.#worker.onerror = (event) => this.#fail(event.message ?? "this browser cannot run the page");
    const parts = [...document.querySelectorAll("[data-part]")].map((part) => [part.dataset.part, part.textContent]);
    this.#worker.postMessage({ parts: Object.fromEntries(parts) });
  }

  // Gives the reply, or null if a later job took its place.
  ask(request, file) {
    return new Promise((resolve) => {
      this.#waiting?.resolve(null);
      this.#waiting = { request, file, resolve };
      if (this.#running && !this.#running.isDropped) {
        this.#running.isDropped = true;
        this.#running.resolve(null);
        this.#timer = setTimeout(() => this.start(), PATIENCE);
      }
      if (!this.#worker && document.readyState !== "loading") this.start();
      this.#next();
    });
  }

  cancel() {
    for (const job of [this.#running, this.#waiting]) job?.resolve(null);
    this.#waiting = null;
    if (this.#running) this.start();
  }

  #next() {
    if (!this.#isReady || this.#running || !this.#waiting) return;
    [this.#running, this.#waiting] = [this.#waiting, null];
    this.#worker.postMessage({ request: this.#running.request, file: this.#running.file });
  }

  #hear(message) {
    if (message.progress) return this.onProgress(...message.progress);
    if (message.fault) return this.#fail(message.fault);
    clearTimeout(this.#timer);
    this.#running?.resolve(JSON.parse(message.reply));
    [this.#isReady, this.#running] = [true, null];
    this.#next();
  }

  // Python may be past repair, so the next question gets a new one.
  #fail(fault) {
    const reply = { error: `lotproof stopped with a fault of its own: ${fault}`, warnings: [] };
    for (const job of [this.#running, this.#waiting]) job?.resolve(reply);
    clearTimeout(this.#timer);
    this.#worker.terminate();
    [this.#worker, this.#isReady, this.#running, this.#waiting] = [null, false, null, null];
  }
}
