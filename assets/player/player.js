// The player owns the clock: stepping, scrubbing and playing show pictures that have arrived, and do no maths.
// Its `source` brings the pictures, from a server or from the page itself.

const NEARBY = 320; // Stops that are fetched ahead, and behind.

class Player {
  playing = false;
  presses = []; // Those that came before the picture from which they count.
  embeds = new Map();

  constructor(parent) {
    this.closing = new AbortController();
    this.closed = this.closing.signal;
    this.screen = new Screen(parent);
    this.screen.root.classList.add("player");
    this.screen.root.player = this;
    this.screen.onPick = (value) => this.source.pick(value);
    this.screen.onSet = (changes) => this.set(changes);
    this.notice = element(this.screen.root, "p", { className: "notice", role: "status", hidden: true });
    this.transport = new Transport(this);
  }

  // Without a `position` it stays where it is, and plays on.
  load(source, position) {
    this.source = source;
    if (position !== undefined) Object.assign(this, { wanted: position, opening: true, playing: false, presses: [] });
    this.update();
  }

  close() {
    this.closing.abort();
    for (const embed of this.embeds.values()) embed.close();
  }

  get arrived() {
    return this.source.pictures.has(this.wanted);
  }

  // Playing, or on its way to a position that takes a while.
  get moving() {
    return this.playing || Boolean(!this.arrived && this.shown?.bar && !this.shown.final);
  }

  get place() {
    return this.shown?.stops?.placeOf(this.wanted) ?? null;
  }

  press(name) {
    const { place, shown } = this;
    if (this.source.refusal) return;
    if (name === "Play" && this.moving) return this.pause();
    if (place === null || this.opening) return this.presses.push(name);
    const { stops } = shown;
    const next = { First: 0, Back: Math.ceil(place) - 1, Forward: Math.floor(place) + 1, Last: stops.count - 1 };
    if (name !== "Play") return this.go(stops.at(next[name]) ?? this.wanted);
    if (stops.at(next.Forward) === null) this.go(stops.at(0));
    this.play();
  }

  scrub(place) {
    if (this.shown?.stops) this.go(this.shown.stops.at(place));
  }

  // A change of the position alone needs no server.
  set(changes) {
    const fields = this.shown?.fields ?? {};
    const values = Object.values({ ...fields, ...changes });
    if (values.length === Object.keys(fields).length) this.go(values.length === 1 ? values[0] : values);
    else this.source.set(changes);
  }

  go(position) {
    Object.assign(this, { wanted: position, playing: false, moved: true });
    this.update();
  }

  pause() {
    this.presses = [];
    this.go(this.shown.bar?.position ?? this.wanted);
  }

  play() {
    const clock = (this.clock = { due: performance.now() + Math.min(250, this.interval) });
    const tick = (now) => {
      if (!this.playing || clock !== this.clock || this.closed.aborted) return;
      requestAnimationFrame(tick);
      if (!this.arrived) clock.due = now;
      else if (now >= clock.due) this.advance(clock, Math.floor((now - clock.due) / this.interval) + 1);
    };
    this.playing = true;
    requestAnimationFrame(tick);
    this.update();
  }

  get interval() {
    return 1000 / (this.source.pictures.header.pace * this.transport.speed.value);
  }

  // A screen that cannot keep up skips a few pictures, but none that it would have to wait for.
  advance(clock, due) {
    const [{ stops }, place] = [this.shown, Math.floor(this.place)];
    let stride = Math.max(1, Math.min(due, 8, stops.count - 1 - place));
    while (stride > 1 && !this.source.pictures.has(stops.at(place + stride))) stride--;
    clock.due += due * this.interval;
    this.wanted = stops.at(place + stride) ?? this.wanted;
    this.playing = stops.at(place + stride) !== null && (place + stride >= stops.count || stops.at(place + stride + 1) !== null);
    this.moved = true;
    this.update();
  }

  update() {
    const { pictures } = this.source;
    const picture = this.source.refusal ? null : pictures.get(this.wanted);
    if (picture && picture !== this.shown) this.show(picture);
    if (picture?.final && picture.bar) {
      this.moved ||= !this.opening && keyOf(this.wanted) !== keyOf(picture.bar.position);
      this.wanted = picture.bar.position;
    }
    if (this.source.refusal) this.refuse(this.source.refusal);
    const busy = !this.arrived && !this.source.refusal;
    const { shown, place, ready, moving } = this;
    this.transport.show({ bar: shown?.bar, count: shown?.stops?.count, place, ready, moving, busy: busy && !this.playing });
    this.screen.root.ariaBusy = busy && !this.playing;
    this.source.follow(this);
    if (picture && this.opening) {
      this.opening = false;
      const autoplay = pictures.header.autoplay && !matchMedia("(prefers-reduced-motion: reduce)").matches;
      if (autoplay && this.place === 0) return this.presses.length ? this.update() : this.play();
    }
    if (this.presses.length && !this.opening && this.place !== null) this.press(this.presses.shift());
  }

  show(picture) {
    this.shown = picture;
    const motion = this.playing ? Math.min(400, this.interval) : 400;
    this.screen.root.style.setProperty("--motion", `${Math.round(motion)}ms`);
    this.screen.show(picture.page.markup);
    for (const [slot, embed] of this.embeds) if (!slot.isConnected) embed.close(), this.embeds.delete(slot);
    for (const { name, kind, data } of picture.embeds) {
      const slot = this.screen.content.querySelector(`[data-embed="${name}"]`);
      if (!this.embeds.has(slot)) this.embeds.set(slot, new Player.kinds[kind](slot, this));
      this.embeds.get(slot).show(data, this.source.pictures.header.fixed[name]);
    }
    document.dispatchEvent(new CustomEvent("ltviz:picture", { detail: picture }));
  }

  refuse(markup) {
    Object.assign(this, { shown: null, playing: false, presses: [] });
    this.screen.show(markup);
    this.transport.label.textContent = "";
  }

  say(text) {
    Object.assign(this.notice, { hidden: !text, textContent: text });
  }

  get ready() {
    const stops = this.shown?.stops;
    if (!stops) return 0;
    let place = stops.count > 2 * NEARBY ? Math.floor(this.place) : 0;
    while (place < stops.count && this.source.pictures.has(stops.at(place))) place++;
    return Math.max(0, place - 1) / (stops.count - 1 || 1) || Number(place === stops.count);
  }

  // The positions that may be needed soon, the likeliest first. The next bar's are among them.
  *nearby() {
    yield this.wanted;
    if (this.place === null) return;
    const { pictures } = this.source;
    const around = function* (stops, place, most) {
      for (let i = 1; i <= most; i++) {
        if (place + i <= stops.count) yield stops.at(Math.floor(place) + i);
        if (i % 4 === 1 && place - (i + 3) / 4 >= -1) yield stops.at(Math.ceil(place) - (i + 3) / 4);
      }
      for (let i = Math.ceil(place) - 1; i >= Math.max(-1, place - most); i--) yield stops.at(i);
    };
    const { stops } = this.shown;
    yield* around(stops, this.place, stops.count > 2 * NEARBY ? NEARBY / 4 : NEARBY);
    for (const beyond of [stops.after, stops.before]) {
      const bar = beyond !== null && pictures.barAt(beyond);
      const more = bar && new Stops(bar);
      if (more) yield* around(more, more.placeOf(bar.position), NEARBY / 4);
    }
  }

  // Scripts that draw embeds, by their kind. Each takes (slot, player), and has show(data, fixed) and close().
  static get kinds() {
    return { chart: Chart, network: Network };
  }
}
