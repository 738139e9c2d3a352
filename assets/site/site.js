// A page of the course site. It plays the recording that agrees with the visitor's choices, which its address holds.

const ADDRESS_PAUSE = 300; // Milliseconds.

class Site {
  scripts = new Map();
  players = [];

  constructor(contents) {
    Object.assign(this, { contents: new Contents(contents), page: document.querySelector("main").dataset.page });
    this.first = this.contents.start({ page: this.page });
    this.tour = new Tour(document.querySelector("#tour"));
    this.tour.onGo = (where) => location.assign(contents.stops[where] ? `${fileOf(contents.stops[where].page)}#stop=${Number(where) + 1}` : "index.html");
    this.toolbar = new Toolbar(this);
    addEventListener("hashchange", () => this.open());
    document.addEventListener("ltviz:picture", () => {
      clearTimeout(this.resting);
      this.resting = setTimeout(() => this.stop || history.replaceState(null, "", this.address(this.values)), ADDRESS_PAUSE);
    });
    this.open();
  }

  // An address that leads to no recording opens the page as it starts.
  async open() {
    clearTimeout(this.resting);
    const { stop, ...wanted } = Object.fromEntries([...new URLSearchParams(location.hash.slice(1))].map(([name, text]) => [name, parsed(text)]));
    this.stop = this.contents.stops[stop - 1]?.page === this.page ? this.contents.stops[stop - 1] : null;
    document.body.classList.toggle("touring", Boolean(this.stop));
    this.tour.show("");
    const starts = Object.keys(wanted).length ? this.contents.starts.filter(({ values }) => values.page === this.page) : [];
    const asked = starts.map(({ values }) => this.contents.find({ ...values, ...wanted, page: this.page })).find(Boolean);
    await this.show(this.stop ? opening(this.contents.starts[this.stop.start]) : asked || this.first, { afresh: true });
    if (this.stop) this.tour.show(this.stop.markup, { ...this.values });
  }

  address(values) {
    const usual = this.contents.start({ page: values.page }).values;
    const changed = Object.entries(values).filter(([name, value]) => name in usual && keyOf(value) !== keyOf(usual[name]));
    const fragment = new URLSearchParams(changed.map(([name, value]) => [name, parsed(value) === value && typeof value === "string" ? value : keyOf(value)]));
    return (values.page === this.page ? location.pathname : fileOf(values.page)) + (changed.length ? `#${fragment}` : "");
  }

  get values() {
    return { ...this.now?.values, ...this.players[0]?.shown?.fields };
  }

  // Changes that no recording has read would do nothing, and so lead nowhere.
  leadsTo(changes) {
    const { values, now } = this;
    const scene = changes.chosen && changes.chosen !== values.chosen ? this.onGraph(changes.chosen)?.values : values;
    const found = scene && this.contents.find({ ...scene, ...changes }, Object.keys(changes), now.variant);
    const matters = (name) => name === "page" || name in found.variant.settings || found.variant.fields.includes(name);
    return found && Object.keys(changes).some(matters) ? found : null;
  }

  // The same lesson, from its start on another graph.
  onGraph(chosen) {
    const start = this.contents.starts.find(({ listed, values, variant }) => {
      return listed && values.chosen === chosen && variant.page === this.page && sameLesson(variant, this.now.variant);
    });
    return start && opening(start);
  }

  // A button that asks for what is already so would do nothing.
  holds(changes) {
    return agrees(this.values, changes);
  }

  change(changes) {
    this.go(this.leadsTo(changes));
  }

  // A picture reports a node by its number.
  picking(value) {
    const variant = this.contents.variants.find(({ node, settings }) => String(node) === value && settings.chosen === this.now.values.chosen);
    return variant && { focus: variant.settings.focus };
  }

  go(found) {
    if (found.values.page !== this.page) location.assign(this.address(found.values));
    else if (found.variant !== this.now.variant) this.show(found);
    else (this.now = found), this.players[0].go(found.position), this.tour.learn(this.values);
  }

  async show(found, { afresh = false } = {}) {
    const { variant, position } = (this.wanted = found);
    const main = document.querySelector("main");
    main.ariaBusy = true;
    const recordings = await this.script(variant.file).then(unpacked).catch(() => null);
    if (this.wanted !== found) return;
    main.ariaBusy = false;
    document.querySelector("#missing").hidden = Boolean(recordings);
    if (!recordings) return;
    const before = this.now?.variant;
    const same = !afresh && sameLesson(before, variant) && before.settings.chosen === variant.settings.chosen && keyOf(before.fields) === keyOf(variant.fields);
    const playing = same && this.players[0].playing;
    if (!same) this.newPlayers(recordings.length, variant.bar);
    this.now = found;
    recordings.forEach((recorded, i) => {
      const header = { ...recorded.header, autoplay: recorded.header.autoplay && !same };
      new Recording({ ...recorded, header }, this).playIn(this.players[i], i ? [] : position);
    });
    if (this.page === "graph") this.players[0].screen.onPick = () => {}; // There, a click only points.
    if (playing) this.players[0].play();
    this.describe(variant);
    this.tour.learn(this.values);
  }

  newPlayers(count, withBar) {
    for (const player of this.players) player.close();
    const [stage, bar] = ["#stage", "#bar"].map((place) => document.querySelector(place));
    stage.replaceChildren();
    this.players = Array.from({ length: count }, () => new Player(stage));
    bar?.replaceChildren(...(withBar ? [this.players[0].transport.root] : []));
  }

  describe({ question, limit, text }) {
    if (this.page === "home") return;
    document.querySelector("#question").textContent = question;
    document.querySelector("#limit").textContent = limit;
    for (const section of document.querySelectorAll("[data-text]")) section.hidden = section.dataset.text !== text;
    this.toolbar.show();
  }

  library(name) {
    return this.script(this.contents.libraries[name]);
  }

  script(src) {
    const load = (done, fail) => {
      const onerror = () => (this.scripts.delete(src), fail(new Error(`${src} did not arrive.`)));
      element(document.head, "script", { src, onload: ({ target }) => done(target), onerror });
    };
    if (!this.scripts.has(src)) this.scripts.set(src, new Promise(load));
    return this.scripts.get(src);
  }
}

const fileOf = (page) => `${page === "home" ? "index" : page}.html`;
const sameLesson = (a, b) => a.question === b.question && a.text === b.text;

function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

// A recording's script leaves gzipped JSON, in base 64, on its own element.
function unpacked({ packed }) {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}
