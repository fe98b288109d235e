// The connection to eden: frames come in, and messages go out in order.

const FIRST_RETRY = 250, LONGEST_RETRY = 4000, MOST_AT_ONCE = 50;
const LONGEST_SILENCE = 2500; // eden sends a frame every second, unless it is busy or stopped

export class Link {
  #socket = null;
  #route = null;
  #timer = null;
  #fault = "";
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
    clearTimeout(this.#timer);
    if (this.#socket) Object.assign(this.#socket, { onmessage: null, onclose: null }).close();
    this.#route = null;
    this.#fault = "";
    this.#waiting = [];
  }

  #connect() {
    this.#disconnect();
    if (document.hidden) return this.onState("paused", "paused while out of sight");
    this.#socket = new WebSocket(new URL("frames", location).href.replace(/^http/, "ws"));
    this.#socket.onmessage = (event) => {
      try {
        this.#receive(JSON.parse(event.data));
      } catch (error) {
        this.#tryAgain(); // later frames build on this one
        throw error;
      }
    };
    this.#socket.onclose = () => this.#tryAgain();
  }

  // The first frame comes from the server alone. Only the later ones show that the model is answering.
  #receive(frame) {
    if (frame.tab) this.#route = frame.tab;
    this.onFrame(frame);
    this.#fault = frame.fault ?? this.#fault;
    if (frame.tab) {
      this.onState("connecting", "connecting");
    } else {
      this.#delay = FIRST_RETRY;
      this.onState(this.#fault ? "faulty" : "live", this.#fault || "live");
    }
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.onState("waiting", "waiting for eden, which is busy or stopped"), LONGEST_SILENCE);
  }

  #tryAgain() {
    this.#disconnect();
    this.onState("lost", "connection lost; trying again");
    this.#timer = setTimeout(() => this.#connect(), this.#delay);
    this.#delay = Math.min(this.#delay * 2, LONGEST_RETRY);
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
        if (this.#route) this.#tryAgain();
      }
    }
    this.#isSending = false;
  }
}
