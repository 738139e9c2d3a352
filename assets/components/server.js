// The player's source in the app. It fetches the pictures that may be needed next, and says where the player rests.

const MOST_ASKED = 60;
const GONE = 410; // The server was restarted, or has forgotten this visit. A rerun brings a new token.
const RETRY = 1000; // Milliseconds, as are the rest.
const SILENCE = 5000;
const REPORT_PAUSE = { resting: 80, playing: 1000 };
const LOST = "The server does not answer. What has arrived still plays, and the rest will follow when it is back.";

const here = (name) => new URL(name, import.meta.url);
const pause = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));

class Server {
  pictures = new Pictures();

  constructor(player) {
    this.player = player;
  }

  follow(player) {
    if (this.refusal || player.closed.aborted) return;
    this.report();
    const waiting = player.arrived ? null : keyOf(player.wanted);
    if (this.asking && (!waiting || waiting === this.asking.waiting || (player.playing && this.asking.keys.has(waiting)))) return;
    this.asking?.abort();
    this.asking = null;
    const missing = new Map();
    for (const position of player.nearby()) {
      const known = position === null && missing.size + player.arrived > 0; // Beyond an end lies nothing.
      if (!known && !this.pictures.has(position) && missing.set(keyOf(position), position).size === MOST_ASKED) break;
    }
    if (missing.size) this.ask(missing, waiting);
  }

  async ask(missing, waiting) {
    const { player, pictures } = this;
    const asking = (this.asking = Object.assign(new AbortController(), { waiting, keys: missing }));
    const request = {
      positions: [...missing.values()], waiting: Boolean(waiting), byHand: !player.playing, header: !pictures.header,
      after: this.answered ?? null, serial: Math.random().toString(36),
    };
    const answer = await this.call("pictures", request, asking.signal);
    if (asking.signal.aborted || player.source !== this) return;
    if (!answer) await pause(RETRY);
    else if (answer.refusal) this.refusal = this.explain(answer.refusal);
    else pictures.add(answer), pictures.trim(), (this.answered = request.serial);
    if (this.asking === asking) this.asking = null;
    if (!player.screen.root.isConnected) player.close();
    else if (player.source === this) player.update();
  }

  // A playing reel reports seldom, but `now` before a click elsewhere takes effect.
  async report({ now = false } = {}) {
    const { player } = this;
    const due = performance.now() >= (this.reportedAt ?? -Infinity) + REPORT_PAUSE[player.playing ? "playing" : "resting"];
    if (!player.moved || !player.shown?.bar || this.reporting || player.source !== this) return;
    clearTimeout(this.timer);
    if (!due && !now) return (this.timer = setTimeout(() => this.report(), REPORT_PAUSE.resting));
    Object.assign(this, { reporting: true, reportedAt: performance.now() });
    player.moved = false;
    const answer = await this.call("rest", { position: player.wanted });
    if (answer) address.follow(answer);
    else (player.moved = true), await pause(RETRY);
    this.reporting = false;
    if (!player.closed.aborted) player.source.report();
  }

  async export(label) {
    const position = this.player.shown.bar ? this.player.shown.bar.position : [];
    return (await this.post("export", { position, label })).blob();
  }

  // The answer, or null. The page says when the server is silent.
  async call(route, body, signal) {
    const silence = setTimeout(() => this.player.say(LOST), SILENCE);
    const answer = await this.post(route, body, signal).then((response) => response.json()).catch(() => null);
    clearTimeout(silence);
    if (!signal?.aborted) this.player.say(answer ? "" : LOST);
    return answer;
  }

  async post(route, body, signal) {
    const response = await fetch(here(route), { method: "POST", body: JSON.stringify({ token: this.token, ...body }), signal });
    if (response.status === GONE && this.player.source === this) this.rerun();
    if (!response.ok) throw new Error(await response.text());
    return response;
  }

  explain(cause) {
    const alert = Object.assign(document.createElement("p"), { className: "refusal", role: "alert", textContent: cause });
    return alert.outerHTML + this.wayOut;
  }

  library = Server.library;

  static library(name) {
    return (Server.libraries[name] ??= new Promise((onload, fail) => {
      const onerror = () => (delete Server.libraries[name], fail(new Error(`${name}.js did not arrive.`)));
      element(document.head, "script", { src: here(`${name}.js${new URL(import.meta.url).search}`), onload, onerror });
    }));
  }

  static libraries = {};
}
