// The connection to eden: frames come in, and messages go out in order.

const FIRST_RETRY = 250, LONGEST_RETRY = 4000, MOST_AT_ONCE = 50;

export class Link {
  #source = null;
  #route = null;
  #retry = null;
  #delay = FIRST_RETRY;
  #waiting = [];
  #isSending = false;

  constructor({ onFrame, onState, onRefusal }) {
    Object.assign(this, { onFrame, onState, onRefusal });
    // A tab that is out of sight costs the model nothing, and catches up when it is shown.
    document.addEventListener("visibilitychange", () => this.#connect());
    this.#connect();
  }

  #disconnect() {
    clearTimeout(this.#retry);
    this.#source?.close();
    this.#route = null;
    this.#waiting = [];
  }

  #connect() {
    this.#disconnect();
    if (document.hidden) return;
    this.#source = new EventSource("frames");
    this.#source.onmessage = (event) => {
      const frame = JSON.parse(event.data);
      if (frame.tab) {
        this.#route = frame.tab;
        this.onState("live", "live");
      } else {
        this.#delay = FIRST_RETRY;
      }
      this.onFrame(frame);
    };
    this.#source.onerror = () => {
      this.#disconnect();
      this.onState("lost", "connection lost; trying again");
      this.#retry = setTimeout(() => this.#connect(), this.#delay);
      this.#delay = Math.min(this.#delay * 2, LONGEST_RETRY);
    };
  }

  // A message with a `topic` takes the place of the last one, if that has the same topic and has not gone yet.
  send(fields, topic = null) {
    if (!this.#route) return;
    if (topic && this.#waiting.at(-1)?.topic === topic) this.#waiting.pop();
    this.#waiting.push({ topic, line: new URLSearchParams(fields).toString() });
    if (!this.#isSending) this.#sendWaiting();
  }

  async #sendWaiting() {
    this.#isSending = true;
    while (this.#waiting.length) {
      const body = this.#waiting.splice(0, MOST_AT_ONCE).map(({ line }) => line).join("\n");
      try {
        const reply = await fetch(this.#route, { method: "POST", body });
        const why = await reply.text();
        if (!reply.ok) this.onRefusal(why);
      } catch {
        this.onRefusal("that did not reach eden");
      }
    }
    this.#isSending = false;
  }
}
