// The canvas and the edge table. Python draws both and applies every edit; this turns gestures into edits.
// An item is [node] or [source, target], and stands as JSON in data-item.

components.editor = (parent, data) => (parent.editor ??= new Editor(parent)).receive(data);

const SKELETON = `
  <div>
    <div class="canvas"></div>
    <p class="hint" data-drawable>
      <span><b>Double-click</b> to add a node</span> <span><b>Drag</b> it to move, or <b>onto another</b> for an edge</span>
      <span><b>Click</b> to edit</span> <span>Fill: in-weight used</span>
    </p>
    <p class="hint" data-large>Too large to draw on. Edit it in the table, or cut a subgraph.</p>
    <form class="inspector">
      <label for="inspected"></label> <input id="inspected" autocomplete="off">
      <button>Set</button> <button type="button" name="delete">Delete</button>
    </form>
  </div>
  <div class="side">
    <div class="finder">
      <input type="search" placeholder="Find a node" aria-label="Find a node"> <output></output>
      <button aria-label="Previous edges">‹</button> <button aria-label="Next edges">›</button>
    </div>
    <div class="rows"></div>
    <form class="adder">
      <input placeholder="From" aria-label="From"> <input placeholder="To" aria-label="To">
      <input placeholder="Weight" aria-label="Weight"> <button>Add edge</button>
    </form>
    <div class="notes card"></div>
  </div>`;
const LEAST_DRAG = 4;
const SEARCH_PAUSE = 250;

const itemOf = (element) => JSON.parse(element.closest("[data-item]")?.dataset.item ?? "null");
const placeOf = (node) => JSON.parse(node.dataset.place);

class Editor {
  constructor(parent) {
    this.root = element(parent, "div", { className: "editor", innerHTML: SKELETON });
    [this.canvas, this.notes, this.rows] = [".canvas", ".notes", ".rows"].map((part) => new Screen(this.find(part)));
    this.field = this.find("#inspected");
    this.component = parent;
    this.listenToCanvas();
    this.listenToTable();
    this.listenToKeys();
  }

  find(selector) {
    return this.root.querySelector(selector);
  }

  drawn(item, part = ".canvas") {
    return item && this.find(`${part} [data-item="${CSS.escape(JSON.stringify(item))}"]`);
  }

  send(...event) {
    this.root.ariaBusy = true;
    this.component.send(event);
  }

  receive(data) {
    this.data = data;
    if (!this.drag) this.show();
  }

  // Not while an edit is on its way, whose result would be undone for a moment.
  show() {
    if (this.component.unheard.length) return;
    const { data } = this;
    this.canvas.markup = null; // A drag may have left its marks.
    for (const [picture, markup] of [[this.canvas, data.canvas], [this.notes, data.notes], [this.rows, data.table]]) picture.show(markup);
    this.root.classList.toggle("table-only", !data.canvas);
    this.find(".notes").hidden = !data.notes;
    for (const input of this.root.querySelectorAll(".rows input")) {
      if (!this.row?.contains(input) && input.value !== input.defaultValue) input.value = input.defaultValue;
    }
    const [search, count, back, forward] = this.find(".finder").children;
    if (search !== document.activeElement) search.value = data.query;
    count.value = data.caption;
    back.disabled = data.page === 0;
    forward.disabled = data.page === data.pages - 1;
    back.hidden = forward.hidden = data.pages === 1;

    this.select(this.selected);
    if (!data.refused) this.onAccepted?.();
    this.onAccepted = null;
    this.root.ariaBusy = false;
  }

  select(item, { edit = false, reveal = false } = {}) {
    const element = this.drawn(item);
    this.selected = item = element && item;
    for (const other of this.root.querySelectorAll("[data-item]")) {
      const listed = other.matches("tr") && item && (item.length === 1 ? itemOf(other).includes(item[0]) : other.dataset.item === element.dataset.item);
      other.classList.toggle("selected", Boolean(listed) || other === element);
    }
    this.find(".inspector").hidden = !item;
    this.find("[data-drawable]").hidden = Boolean(item) || !this.data.drawable;
    this.find("[data-large]").hidden = this.data.drawable;
    if (!item) return;
    this.find(".inspector label").textContent = item.length === 1 ? "Name" : `Weight of ${item.join(" → ")}`;
    if (this.field !== this.typing && this.field.value !== element.dataset.value) this.field.value = element.dataset.value;
    if (edit) this.field.focus({ preventScroll: true }), this.field.select();
    if (reveal) this.reveal(this.find("tr.selected"));
  }

  reveal(row) {
    if (row) this.find(".rows").scrollTop = row.offsetTop - 2 * row.offsetHeight;
  }

  listenToCanvas() {
    const canvas = this.find(".canvas");
    this.canvas.onPick = (number) => this.send("pick", number);
    canvas.onpointerdown = (event) => {
      if (!this.data.drawable || event.button || !event.target.closest("svg")) return;
      document.activeElement.blur(); // What was typed belongs to the item that was selected until now.
      const node = event.target.closest("[data-place]");
      if (!node) return this.select(itemOf(event.target), { reveal: true });
      this.drag = new Drag(this.find(".canvas svg"), node, event);
      node.setPointerCapture(event.pointerId);
    };
    const follow = (event) => this.drag && (event.stopPropagation(), this.drag.follow(event));
    canvas.addEventListener("pointermove", follow, { capture: true });
    canvas.onpointerup = () => this.drag && this.drop();
    // Not sooner: pressing the button takes the focus away again.
    canvas.addEventListener("click", ({ target }) => itemOf(target)?.length === 2 && this.select(itemOf(target), { edit: true }));
    canvas.onpointercancel = () => this.abandon();
    canvas.ondblclick = (event) => {
      if (!this.data.drawable || !event.target.closest("svg")) return;
      if (itemOf(event.target)) this.select(itemOf(event.target), { edit: true });
      else this.send("add", ...pointed(this.find(".canvas svg"), event));
    };
    canvas.onkeydown = (event) => {
      if (event.key !== "Enter" || !itemOf(event.target)) return;
      event.preventDefault();
      this.select(itemOf(event.target), { edit: true, reveal: true });
    };

    this.find(".inspector").onsubmit = (event) => (event.preventDefault(), this.field.blur());
    this.find(".inspector [name=delete]").onclick = () => this.send("delete", ...this.selected);
    this.field.onchange = () => {
      const [item, typed] = [this.selected, this.field.value];
      if (!item) return;
      this.send(item.length === 1 ? "rename" : "weight", ...item, typed);
    };
  }

  drop() {
    const { name, place, aim } = this.drag;
    const edge = aim && [name, ...itemOf(aim)];
    this.drag = null;
    if (edge && !this.drawn(edge)) {
      this.send("row", ...edge, "");
      this.onAccepted = () => this.select(edge, { edit: true, reveal: true });
    } else if (place && !edge) {
      this.send("move", name, ...place);
    } else {
      this.show();
      this.select(edge ?? [name], { edit: Boolean(edge), reveal: true });
    }
  }

  abandon() {
    this.drag = this.selected = this.typing = this.row = null;
    this.show();
  }

  listenToTable() {
    const [rows, adder] = [this.find(".rows"), this.find(".adder")];
    this.root.oninput = (event) => (this.typing = event.target);
    this.root.onchange = () => (this.typing = null);
    rows.oninput = ({ target }) => (this.row = target.closest("tr"));
    rows.addEventListener("keydown", ({ key }) => key === "Enter" && this.sendRow());
    rows.addEventListener("focusout", ({ relatedTarget: next }) => (next?.matches("input") && this.row?.contains(next)) || this.sendRow());
    // The second click of a double one would hit the row that has moved up.
    rows.onclick = ({ target, detail }) => target.name === "delete" && detail < 2 && this.send("delete", ...itemOf(target));
    rows.addEventListener("focusin", ({ target }) => this.select(itemOf(target)));
    adder.onsubmit = (event) => {
      event.preventDefault();
      const [source, target, weight] = [...adder.querySelectorAll("input")].map((input) => input.value);
      this.send("row", source, target, weight);
      this.onAccepted = () => (adder.reset(), adder[0].focus(), this.reveal(this.drawn([source.trim(), target.trim()], ".rows")));
    };

    const [search, , back, forward] = this.find(".finder").children;
    const browse = (...event) => (this.send(...event), (rows.scrollTop = 0));
    search.oninput = () => {
      clearTimeout(this.pause);
      this.pause = setTimeout(() => browse("search", search.value), SEARCH_PAUSE);
    };
    back.onclick = () => browse("page", --this.data.page);
    forward.onclick = () => browse("page", ++this.data.page);
  }

  // Whole, because a later field would name an edge that an earlier one has replaced.
  sendRow() {
    if (!this.row) return;
    const typed = [...this.row.querySelectorAll("input")].map(({ value, defaultValue }) => (value === defaultValue ? null : value));
    this.send("change", ...itemOf(this.row), ...typed);
    this.row = null;
  }

  listenToKeys() {
    const onClick = (event) => {
      if (!this.root.isConnected) document.removeEventListener("click", onClick);
      else if (!event.composedPath().includes(this.root)) this.select(null); // Backspace is no longer meant for it.
    };
    document.addEventListener("click", onClick);
    const onKey = (event) => {
      if (!this.root.isConnected) return document.removeEventListener("keydown", onKey);
      const [key, field] = [event.key.toLowerCase(), event.target.closest("input, textarea")];
      const elsewhere = field && (field === this.typing || !this.root.contains(field));
      if ((event.ctrlKey || event.metaKey) && ["z", "y"].includes(key) && !elsewhere) {
        event.preventDefault();
        this.send(key === "y" || event.shiftKey ? "redo" : "undo");
      } else if (["delete", "backspace"].includes(key) && this.selected && !field) {
        this.send("delete", ...this.selected);
      } else if (key === "escape") {
        if (field === this.field) field.value = this.drawn(this.selected).dataset.value;
        this.abandon();
      }
    };
    document.addEventListener("keydown", onKey);
  }
}

// A node on its way. Over another node it springs back, and an arrow shows the edge that dropping would make.
class Drag {
  constructor(svg, node, event) {
    Object.assign(this, { svg, node, name: itemOf(node)[0], start: pointed(svg, event) });
    this.others = [...svg.querySelectorAll("[data-place]")].filter((other) => other !== node);
    this.edges = [...svg.querySelectorAll("[data-item]:not([data-place])")].filter((edge) => itemOf(edge).includes(this.name));
    const names = new Set(this.edges.flatMap(itemOf));
    this.neighbours = this.others.filter((other) => names.has(itemOf(other)[0])).map(placeOf);
  }

  follow(event) {
    const [x, y] = pointed(this.svg, event);
    const [homeX, homeY, radius] = placeOf(this.node);
    const [dx, dy] = [x - this.start[0], y - this.start[1]];
    if (!this.place && Math.hypot(dx, dy) < LEAST_DRAG) return;
    this.place = [homeX + dx, homeY + dy];
    this.aim = this.others.find((other) => Math.hypot(placeOf(other)[0] - x, placeOf(other)[1] - y) < 1.25 * radius);

    this.band ??= this.svg.appendChild(document.createElementNS(this.svg.namespaceURI, "path"));
    this.band.setAttribute("class", this.aim ? "band joining" : "band");
    const lines = this.aim ? [link([homeX, homeY], placeOf(this.aim), radius, true)] : this.neighbours.map((end) => link(this.place, end, radius));
    this.band.setAttribute("d", lines.join(""));
    this.node.setAttribute("transform", this.aim ? "" : `translate(${dx} ${dy})`);
    for (const edge of this.edges) edge.classList.toggle("lifted", !this.aim);
    for (const other of this.others) other.classList.toggle("aimed", other === this.aim);
  }
}

function pointed(svg, event) {
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
  return [x, y];
}

// Path data for a line from the rim of one node to the rim of another.
function link([x1, y1], [x2, y2], radius, headed = false) {
  const angle = Math.atan2(y2 - y1, x2 - x1);
  const step = (length, turn = 0) => [length * Math.cos(angle + turn), length * Math.sin(angle + turn)];
  const [dx, dy] = step(radius);
  const tip = [x2 - dx, y2 - dy];
  const head = headed ? [0.4, -0.4].map((turn) => `M${tip}l${step(-0.8 * radius, turn)}`).join("") : "";
  return `M${x1 + dx} ${y1 + dy}L${tip}${head}`;
}
