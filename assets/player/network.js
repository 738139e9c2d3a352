// The whole network, which `draw/whole_network.py` describes. vis-network draws it, and pans, zooms and drags it.
// What changes from step to step is painted on a canvas above (`network_overlay.js`), so a step redraws no network.

const NETWORK_PARTS = `
  <div class="stage" tabindex="0" role="application" aria-label="The whole network. The up and down arrows go from node to node,
    Enter puts one in focus, and S makes it a seed. Plus, minus and 0 zoom, and Shift with an arrow pans."></div>
  <canvas class="overlay"></canvas>
  <div class="tools">
    <input type="search" placeholder="Find a node" aria-label="Find a node in the network" autocomplete="off"><datalist></datalist>
    <button name="in" aria-label="Zoom in">+</button><button name="out" aria-label="Zoom out">−</button>
    <button name="all" aria-label="Show all nodes">All</button><button name="active" aria-label="Show the active nodes">Active</button>
  </div>
  <div class="tip" role="status" hidden></div>`;
const MOST_LISTED = 5;

class Network {
  // Without a `player`, nothing can be seeded, and the focus moves in this page alone.
  constructor(slot, player) {
    Object.assign(this, { slot, player, closing: new AbortController() });
    slot.innerHTML = NETWORK_PARTS;
    slot.network = this;
    [this.stage, this.search, this.tip] = [".stage", "input", ".tip"].map((part) => slot.querySelector(part));
    this.overlay = new NetworkOverlay(slot.querySelector(".overlay"), this);
    this.search.setAttribute("list", (slot.querySelector("datalist").id = `nodes-${Math.random()}`));
    this.listenToPointer();
    this.listenToKeys();
    this.listenToTools();
  }

  async show(data, fixed) {
    this.latest = { data, fixed };
    if (!window.vis) await this.player.source.library("vis");
    if (this.latest.data !== data || this.closing.signal.aborted) return;
    const before = this.data;
    this.data = data;
    this.stepOf = new Map(data.steps.flatMap(({ nodes }, step) => nodes.map((v) => [v, step])));
    if (fixed.identity !== this.fixed?.identity) this.load(fixed);
    const focus = this.nodes.get(data.focus);
    if (focus && before && before.focus !== data.focus && !this.inView(focus)) this.look({ position: focus });
    this.slot.querySelector("[name=active]").hidden = !this.stepOf.size;
    this.overlay.paint({ running: data.steps.length === before?.steps.length + 1 });
    if (this.pointed) this.describe(this.pointed);
  }

  close() {
    this.closing.abort();
    this.vis?.destroy();
  }

  load(fixed) {
    const samePlace = fixed.place === this.fixed?.place;
    Object.assign(this, { fixed, pointed: null });
    this.nodes = new Map(fixed.nodes.map((node) => [node.id, { ...node, incoming: [], outgoing: [], turns: 0 }]));
    this.ties = fixed.edges.map((edge, id) => ({ ...edge, id, ends: [this.nodes.get(edge.from), this.nodes.get(edge.to)] }));
    const join = (u, v, weight) => (u.outgoing.push([v, weight]), v.incoming.push([u, weight]));
    for (const { ends: [u, v], arrows, weight, back } of this.ties) join(u, v, weight), arrows || join(v, u, back);
    this.ranked = [...this.nodes.values()].sort((a, b) => b.outgoing.length - a.outgoing.length || b.incoming.length - a.incoming.length);
    this.ranked.forEach((node, rank) => (node.rank = rank));
    // Every node's best tie comes before any node's second best, so thinning leaves more than the densest cliques.
    const ranks = ({ ends: [u, v] }) => u.rank + v.rank;
    for (const tie of this.ties.sort((a, b) => ranks(a) - ranks(b))) tie.turn = Math.min(...tie.ends.map((end) => end.turns++));
    this.ties.sort((a, b) => a.turn - b.turn);

    this.drawn = { nodes: new vis.DataSet(), edges: new vis.DataSet() };
    this.vis ??= this.start();
    const view = { position: this.vis.getViewPosition(), scale: this.vis.getScale() };
    const opacity = Math.min(0.9, Math.max(0.55, 9 / Math.sqrt(this.ties.length)));
    this.vis.setOptions({ edges: { color: { opacity, inherit: false }, width: this.ties.length > 1500 ? 0.4 : Math.min(1.2, this.ranked[0].size / 5) } });
    this.followTheme();
    this.vis.setData(this.drawn);
    if (samePlace) this.look(view);
    else this.fit(this.ranked);
    this.refine();
  }

  start() {
    const network = new vis.Network(this.stage, {}, this.fixed.options);
    this.stage.firstChild.removeAttribute("tabindex");
    network.on("dragStart", ({ nodes: [v] }) => (this.held = v));
    network.on("beforeDrawing", (context) => {
      if (this.drawn.nodes.get(this.held ?? -1)) Object.assign(this.nodes.get(this.held), network.getPosition(this.held));
      this.paintDots(context);
    });
    network.on("afterDrawing", () => this.overlay.paint());
    network.on("resize", () => setTimeout(() => this.whole && this.slot.isConnected && this.fit(this.ranked)));
    for (const gesture of ["zoom", "dragEnd"]) network.on(gesture, () => this.moved());
    network.on("click", ({ pointer }) => this.pick(this.nodeAt(pointer.canvas)));
    network.on("doubleClick", ({ pointer }) => this.seed(this.nodeAt(pointer.canvas)));
    return network;
  }

  // A node that is not active stays close to the colour of the page.
  followTheme() {
    const dark = getComputedStyle(this.slot).color.match(/\d+/)[0] > 128;
    this.vis?.setOptions({ nodes: { color: { background: dark ? "#3c434f" : "#c9cdd5", border: "#868c98" } } });
  }

  // vis-network is given the best-connected nodes in view, and the edges that they have to each other or to outside.
  refine() {
    const { detail } = this.fixed;
    const few = this.ranked.length <= detail.nodes;
    const seen = new Set(this.ranked.filter((node) => this.inView(node)).slice(0, detail.nodes));
    const nodes = new Set(few ? this.ranked : seen);
    const within = this.ties.filter(({ ends }) => ends.every((node) => seen.has(node))).slice(0, detail.edges);
    const edges = new Set(within);
    for (const tie of this.ties) {
      if (edges.size === detail.edges || (!few && nodes.size >= detail.nodes)) break;
      if (few || tie.ends.some((node) => seen.has(node))) edges.add(tie), tie.ends.forEach((node) => nodes.add(node));
    }
    const hand = (drawn, wanted, plain) => {
      const ids = new Set([...wanted].map(({ id }) => id));
      drawn.remove(drawn.getIds().filter((id) => !ids.has(id)));
      drawn.add([...wanted].filter(({ id }) => !drawn.get(id)).map(plain));
    };
    hand(this.drawn.nodes, nodes, ({ id, x, y, size }) => ({ id, x, y, size }));
    hand(this.drawn.edges, edges, ({ id, from, to, arrows }) => ({ id, from, to, ...(arrows && { arrows }) }));
    this.dots = this.ranked.filter((node) => !nodes.has(node));
    this.vis.redraw();
  }

  paintDots(context) {
    const least = 0.6 / this.vis.getScale();
    context.fillStyle = "#9aa0ac";
    for (const { x, y, size } of this.dots ?? []) {
      const half = Math.max(least, 0.8 * size);
      context.fillRect(x - half, y - half, 2 * half, 2 * half);
    }
  }

  // From the network's own units to pixels.
  get projection() {
    const [scale, origin] = [this.vis.getScale(), this.vis.canvasToDOM({ x: 0, y: 0 })];
    return ({ x, y, size }) => [origin.x + scale * x, origin.y + scale * y, scale * size];
  }

  inView(node) {
    const { x, y } = this.vis.canvasToDOM(node);
    const { width, height } = this.overlay;
    return x >= 0 && x <= width && y >= 0 && y <= height;
  }

  // Among nodes too small to aim at, an active one is meant.
  nodeAt({ x, y }) {
    const pixel = 1 / this.vis.getScale();
    let [nearest, least] = [null, 6 * pixel];
    for (const node of this.ranked) {
      const radius = Math.max(node.size, this.stepOf.has(node.id) ? 4 * pixel : 0);
      const distance = Math.hypot(node.x - x, node.y - y) - radius;
      if (distance < least) [nearest, least] = [node, distance];
    }
    return nearest;
  }

  look({ position = this.vis.getViewPosition(), scale = this.vis.getScale() }) {
    this.vis.moveTo({ position: { x: position.x, y: position.y }, scale });
    this.moved();
  }

  moved() {
    this.whole = false;
    clearTimeout(this.resting);
    this.resting = setTimeout(() => this.closing.signal.aborted || this.refine(), 200);
  }

  fit(nodes) {
    const [across, down] = ["x", "y"].map((axis) => nodes.map((node) => node[axis]).sort((a, b) => a - b));
    const [middle, span] = [(all) => (all[0] + all.at(-1)) / 2, (all) => all.at(-1) - all[0] + 2 * this.ranked[0].size];
    const { width, height } = this.overlay.measure();
    const scale = Math.min((width - 60) / span(across), (height - 40) / span(down), 20 / this.ranked[0].size);
    if (scale > 0) this.look({ position: { x: middle(across), y: middle(down) - 8 / scale }, scale });
    this.whole = nodes === this.ranked;
  }

  zoom(factor) {
    this.look({ scale: this.vis.getScale() * factor });
  }

  pick(node) {
    if (!node) return;
    this.point(node);
    if (this.player) this.player.screen.onPick(String(node.id));
    else this.show({ ...this.data, focus: node.id, pushes: [] }, this.fixed);
  }

  // It joins the seeds, or leaves them unless it is the last.
  seed(node) {
    const seeds = new Set(this.data.seeds);
    if (!node || !this.data.seeds) return;
    if (!seeds.delete(node.name) || !seeds.size) seeds.add(node.name);
    this.player?.set({ seeds: [...seeds], step: 0 });
  }

  point(node) {
    if (node === this.pointed) return;
    this.pointed = node;
    this.stage.style.cursor = node && this.player?.source.canPick?.(String(node.id)) !== false ? "pointer" : "";
    this.tip.hidden = !node;
    if (node) this.describe(node);
    Pointing.show(node ? [`node:${node.id}`] : []);
  }

  describe(node) {
    const step = this.stepOf.get(node.id);
    const state = step === undefined ? "Not active at this step" : step ? `Active since τ = ${step}` : "A seed: active from τ = 0";
    const heaviest = node.incoming.toSorted((a, b) => (b[1] ?? 0) - (a[1] ?? 0));
    const lines = [
      this.data.steps.length ? state : "",
      `Edges: ${node.incoming.length} in, ${node.outgoing.length} out`,
      ...heaviest.slice(0, MOST_LISTED).map(([u, weight]) => `from ${u.name}${weight === undefined ? "" : `: ${weight}`}`),
      heaviest.length > MOST_LISTED ? `and from ${heaviest.length - MOST_LISTED} more` : "",
    ];
    this.tip.replaceChildren();
    element(this.tip, "b", { textContent: node.name });
    for (const textContent of lines.filter(Boolean)) element(this.tip, "div", { textContent });
    this.tip.classList.toggle("left", this.projection(node)[0] > this.overlay.width / 2);
  }

  listenToPointer() {
    this.stage.onpointermove = ({ offsetX, offsetY, buttons }) => {
      if (this.vis && !buttons) this.point(this.nodeAt(this.vis.DOMtoCanvas({ x: offsetX, y: offsetY })));
    };
    this.stage.onpointerleave = ({ pointerType }) => pointerType === "touch" || this.point(null);
    this.stage.onblur = () => this.point(null);
    const { signal } = this.closing;
    document.addEventListener("ltviz:point", () => this.overlay.paint(), { signal });
    this.slot.ontransitionend = () => this.followTheme(); // The theme has changed the slot's colour.
  }

  listenToKeys() {
    const walk = (by) => {
      const node = this.ranked[this.pointed ? this.pointed.rank + by : 0] ?? this.pointed;
      if (!this.inView(node)) this.look({ position: node });
      this.point(node);
    };
    const pan = (right, down) => {
      const [{ x, y }, stride] = [this.vis.getViewPosition(), 60 / this.vis.getScale()];
      this.look({ position: { x: x + right * stride, y: y + down * stride } });
    };
    const plain = {
      ArrowDown: () => walk(1), ArrowUp: () => walk(-1), Enter: () => this.pick(this.pointed), s: () => this.seed(this.pointed),
      "+": () => this.zoom(1.5), "=": () => this.zoom(1.5), "-": () => this.zoom(1 / 1.5), 0: () => this.fit(this.ranked),
    };
    const shifted = { ArrowLeft: () => pan(-1, 0), ArrowRight: () => pan(1, 0), ArrowUp: () => pan(0, -1), ArrowDown: () => pan(0, 1) };
    this.stage.onkeydown = (event) => {
      const act = (event.shiftKey && shifted[event.key]) || plain[event.key] || plain[event.key.toLowerCase()];
      if (!act || !this.vis || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      event.stopPropagation();
      act();
    };
  }

  listenToTools() {
    const active = () => [...this.stepOf.keys()].map((v) => this.nodes.get(v)).filter(Boolean);
    const acts = { in: () => this.zoom(1.5), out: () => this.zoom(1 / 1.5), all: () => this.fit(this.ranked), active: () => this.fit(active()) };
    for (const button of this.slot.querySelectorAll("button")) button.onclick = () => this.vis && acts[button.name]();

    const { search } = this;
    const matches = () => {
      const part = search.value.trim().toLowerCase();
      const found = this.ranked?.filter(({ name }) => name.toLowerCase().includes(part)) ?? [];
      return [...found.filter(({ name }) => name.toLowerCase() === part), ...found];
    };
    const go = () => {
      if (!this.vis) return;
      const node = this.ranked.find(({ name }) => name === search.value) ?? matches()[0];
      if (!node) return search.setCustomValidity("No node has this in its name."), search.reportValidity();
      if (this.projection(node)[2] < 3) this.look({ position: node, scale: 4 / node.size });
      else if (!this.inView(node)) this.look({ position: node });
      search.value = "";
      this.stage.focus({ preventScroll: true });
      this.pick(node);
    };
    search.oninput = ({ inputType }) => {
      search.setCustomValidity("");
      const chosenFromList = search.value && [undefined, "insertReplacementText"].includes(inputType);
      if (chosenFromList) return go();
      search.list.replaceChildren(...[...new Set(matches())].slice(0, 12).map(({ name }) => new Option(name, name)));
    };
    search.addEventListener("keydown", ({ key }) => key === "Enter" && search.value && go());
  }
}
