// What lies above the whole network: the cascade so far, the node in focus, what is pointed at, and the names.

const POINTED = "#a855f7";
const LEAST_RADIUS = 3; // Pixels, so that a cascade shows on a network of any size.
const MOST_NAMES_TRIED = 400;

class NetworkOverlay {
  constructor(canvas, network) {
    Object.assign(this, { canvas, network, context: canvas.getContext("2d"), since: -Infinity });
  }

  measure() {
    const { canvas } = this;
    Object.assign(this, { width: canvas.clientWidth, height: canvas.clientHeight });
    Object.assign(canvas, { width: this.width * devicePixelRatio, height: this.height * devicePixelRatio });
    this.context.scale(devicePixelRatio, devicePixelRatio);
    return this;
  }

  // While a step is `running`, its edges grow towards the nodes that they turn active.
  paint({ running } = {}) {
    const { network, context } = this;
    if (!network.vis || network.closing.signal.aborted) return;
    const style = getComputedStyle(network.slot);
    if (running !== undefined) this.since = running && !matchMedia("(prefers-reduced-motion: reduce)").matches ? performance.now() : -Infinity;
    const grown = Math.min(1, (performance.now() - this.since) / (parseFloat(style.getPropertyValue("--motion")) || 1));
    cancelAnimationFrame(this.frame);
    if (grown < 1) this.frame = requestAnimationFrame(() => this.paint());

    this.measure();
    Object.assign(this, { ink: style.color, paper: style.backgroundColor, project: network.projection });
    const { data: { steps, pushes, focus }, nodes, stepOf, fixed: { colours } } = network;
    const [kind, number] = Pointing.at[0]?.split(":") ?? [];
    const pointed = kind === "node" ? nodes.get(Number(number)) : null;
    const [focused, ends] = [nodes.get(focus), (pairs) => pairs.map((pair) => pair.map((v) => nodes.get(v)))];
    const around = (node) => (node ? [...node.incoming, ...node.outgoing].map(([other]) => [other, node]) : []);

    this.lines(around(focused), this.ink, 1, { alpha: 0.45 });
    this.lines(ends(steps.slice(0, -1).flatMap(({ edges }) => edges)), colours.running, 1.2, { alpha: 0.6 });
    this.lines(ends(steps.at(-1)?.edges ?? []), colours.running, 2.4, { grown });
    this.lines(around(pointed), POINTED, 1.5, { alpha: 0.8 });
    for (const { edge, source, colours: [under, over] } of pushes) {
      const pair = ends([[source, focus]]);
      if (kind === "edge" && edge === Number(number)) this.lines(pair, POINTED, 9, { alpha: 0.5 });
      if (under) this.lines(pair, under, 3.5);
      if (over) this.lines(pair, over, 3.5, { dashes: [6, 6] });
    }

    const active = [...stepOf.keys()].map((v) => nodes.get(v)).filter(Boolean);
    const newest = active.filter(({ id }) => stepOf.get(id) === steps.length - 1);
    this.discs(active, { fill: colours.active, stroke: "#333" });
    if (focused) this.discs([focused], { fill: colours.focus, stroke: this.ink, grow: 3 });
    if (focused && stepOf.has(focus)) this.discs([focused], { fill: colours.active, grow: -0.5 });
    this.discs(newest.filter((node) => node !== focused), { stroke: this.ink, grow: 2.5 });
    if (newest.includes(focused)) this.discs([focused], { stroke: this.ink, grow: 5.5 });
    if (pointed) this.discs([pointed], { stroke: POINTED, grow: 4, width: 3 });

    const seeds = active.filter(({ id }) => !stepOf.get(id));
    context.lineJoin = "round";
    this.names([pointed, focused, ...seeds].filter(Boolean), newest.sort((a, b) => a.rank - b.rank), style);
  }

  lines(pairs, colour, width, { alpha = 1, grown = 1, dashes = [] } = {}) {
    const { context } = this;
    context.save();
    Object.assign(context, { strokeStyle: colour, lineWidth: width, globalAlpha: alpha }).setLineDash(dashes);
    for (const [u, v] of pairs) {
      if (!u || !v) continue;
      const [[x1, y1], [x2, y2]] = [this.project(u), this.project(v)];
      context.beginPath();
      context.moveTo(x1, y1);
      context.lineTo(x1 + grown * (x2 - x1), y1 + grown * (y2 - y1));
      context.stroke();
    }
    context.restore();
  }

  discs(nodes, { fill, stroke, grow = 0, width = 1 }) {
    const { context } = this;
    Object.assign(context, { fillStyle: fill, strokeStyle: stroke, lineWidth: width });
    for (const node of nodes) {
      const [x, y, radius] = this.project(node);
      context.beginPath();
      context.arc(x, y, Math.max(LEAST_RADIUS, radius) + grow, 0, 2 * Math.PI);
      if (fill) context.fill();
      if (stroke) context.stroke();
    }
  }

  // Whole names, the most important first, wherever they hide no other name. Zooming in makes room for more.
  names(chief, newest, style) {
    const { context, network, width, height } = this;
    const [em, hub] = [parseFloat(style.fontSize), network.ranked[0].size];
    const seen = ([x, y]) => x >= 0 && x <= width && y >= 0 && y <= height;
    const others = network.ranked.filter((node) => seen(this.project(node))).slice(0, MOST_NAMES_TRIED);
    const crowd = others.length === MOST_NAMES_TRIED;
    const boxAround = ([x, y, radius]) => ({ left: x - radius, right: x + radius, top: y - radius, bottom: y + radius });
    const tools = network.slot.querySelector(".tools");
    const [taken, discs] = [[{ left: 0, top: 0, right: tools.offsetWidth + 6, bottom: tools.offsetHeight + 6 }], crowd ? [] : others.map((node) => boxAround(this.project(node)))];
    const clear = (box, boxes) => !boxes.some((other) => box.left < other.right && other.left < box.right && box.top < other.bottom && other.top < box.bottom);
    Object.assign(context, { fillStyle: this.ink, strokeStyle: this.paper, lineWidth: 3, textBaseline: "top" });
    const leading = new Set([...chief, ...others.slice(0, crowd ? 10 : 6)]); // These may cover nodes.
    for (const node of new Set([...leading, ...(crowd ? [] : [...newest, ...others])])) {
      const [x, y, radius] = this.project(node);
      if (!seen([x, y])) continue;
      const bold = chief.includes(node);
      const size = em * (bold ? 1 : leading.has(node) && !crowd ? 0.92 : 0.62 + 0.16 * (node.size / hub));
      context.font = `${bold ? 700 : 400} ${Math.round(size)}px ${style.fontFamily}`;
      const [wide, gap] = [context.measureText(node.name).width, Math.max(LEAST_RADIUS, radius) + (bold ? 5 : 1.5)];
      const centred = Math.max(2, Math.min(x - wide / 2, width - wide - 2));
      const corners = [[centred, y - gap - size], [centred, y + gap], [x + gap + 1, y - size / 2], [x - gap - 1 - wide, y - size / 2]];
      const free = corners
        .map(([left, top]) => ({ left, top, right: left + wide, bottom: top + size }))
        .filter((box) => seen([box.left, box.top]) && seen([box.right, box.bottom]) && clear(box, taken));
      const box = free.find((box) => clear(box, discs)) ?? (leading.has(node) && free[0]);
      if (!box) continue;
      taken.push({ ...box, left: box.left - 5, right: box.right + 5 }, ...(bold ? [boxAround([x, y, gap - 1])] : []));
      context.strokeText(node.name, box.left, box.top);
      context.fillText(node.name, box.left, box.top);
    }
  }
}
