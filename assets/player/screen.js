// Shows markup from Python by patching the page in place, so that zoom, focus and motion carry over.
// Elements say what they do: data-pick reports a value, and data-set and data-field change the scenario.

class Screen {
  onPick = () => {};
  onSet = () => {};
  prepare = () => {}; // May change new markup before it is shown.

  constructor(parent) {
    this.root = element(parent, "div", { className: "picture" });
    this.content = element(this.root, "div");
    this.zooms = new Map();
    this.content.addEventListener("click", (event) => this.dragged || this.act(event.target));
    this.content.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && event.target.matches("[role=button]")) this.act(event.target);
      const next = { ArrowDown: "nextElementSibling", ArrowUp: "previousElementSibling" }[event.key];
      if (next && event.target.matches(".nodes > *")) event.preventDefault(), event.target[next]?.focus();
    });
    this.content.addEventListener("change", ({ target }) => this.enter(target));
    this.content.addEventListener("pointerdown", () => (this.dragged = false));
    this.content.addEventListener("pointermove", (event) => event.buttons && this.pan(event));
    this.content.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    this.dragging = new Dragging(this);
  }

  show(markup) {
    if (markup === this.markup) return;
    this.markup = markup;
    const template = document.createElement("template");
    template.innerHTML = markup;
    this.prepare(template.content);
    for (const svg of template.content.querySelectorAll("svg[data-zoom]")) this.addZoom(svg);
    patch(this.content, template.content);
    Pointing.light();
    this.dragging.resume();
  }

  act(target) {
    const actor = target.closest("[data-pick], [data-set], [data-zoom-by]");
    if (actor?.dataset.zoomBy) this.zoom(actor.parentElement.nextElementSibling, Number(actor.dataset.zoomBy));
    else if (actor?.dataset.set) this.onSet(JSON.parse(actor.dataset.set));
    else if (actor) this.onPick(actor.dataset.pick);
  }

  // A number box names its field. A menu's options hold whole changes.
  enter(input) {
    if (!input.matches("[data-field]") || !input.value || !input.reportValidity()) return;
    if (input.matches("select")) this.onSet(JSON.parse(input.value)), (input.selectedIndex = 0);
    else this.onSet({ [input.dataset.field]: Number(input.value) });
    input.blur();
  }

  addZoom(svg) {
    const { width, height } = svg.viewBox.baseVal;
    const name = `${svg.dataset.zoom} ${width} ${height}`;
    if (!this.zooms.has(name)) this.zooms.set(name, { x: 0, y: 0, scale: 1, width, height });
    svg.dataset.zoom = name;
    svg.insertAdjacentHTML("beforebegin", `<div class="zoom">
      <button data-zoom-by="1.5" aria-label="Zoom in">+</button><button data-zoom-by="0.6666" aria-label="Zoom out">−</button></div>`);
    this.look(svg);
  }

  // A plain wheel scrolls the page. A pinch arrives as a wheel with the control key.
  wheel(event) {
    const svg = event.target.closest("svg[data-zoom]");
    if (!svg || !event.ctrlKey) return;
    event.preventDefault();
    const box = svg.getBoundingClientRect();
    this.zoom(svg, event.deltaY < 0 ? 1.15 : 1 / 1.15, (event.x - box.x) / box.width, (event.y - box.y) / box.height);
  }

  zoom(svg, factor, across = 0.5, down = 0.5) {
    const view = this.zooms.get(svg.dataset.zoom);
    const scale = Math.min(20, Math.max(1, view.scale * factor));
    const shrink = 1 / view.scale - 1 / scale;
    Object.assign(view, { x: view.x + across * shrink, y: view.y + down * shrink, scale });
    this.look(svg);
  }

  pan(event) {
    const svg = event.target.closest("svg[data-zoom]");
    const view = svg && this.zooms.get(svg.dataset.zoom);
    if (!view || view.scale === 1) return;
    const box = svg.getBoundingClientRect();
    this.dragged ||= Math.hypot(event.movementX, event.movementY) > 1;
    view.x -= event.movementX / box.width / view.scale;
    view.y -= event.movementY / box.height / view.scale;
    this.look(svg);
  }

  // The view's corner is kept as shares of the whole drawing.
  look(svg) {
    const view = this.zooms.get(svg.dataset.zoom);
    const { width, height, scale } = view;
    for (const axis of "xy") view[axis] = Math.min(Math.max(0, view[axis]), 1 - 1 / scale);
    svg.setAttribute("viewBox", [view.x * width, view.y * height, width / scale, height / scale].join(" "));
  }
}

// An element whose data-key differs is made anew, which starts its animation. An embed's inside is its library's.
function patch(shown, wanted) {
  const children = [...wanted.childNodes];
  while (shown.childNodes.length > children.length) shown.lastChild.remove();
  children.forEach((child, i) => {
    const old = shown.childNodes[i];
    if (!old) shown.append(child);
    else if (old.nodeName !== child.nodeName) old.replaceWith(child);
    else if (old.nodeType !== Node.ELEMENT_NODE) old.nodeValue === child.nodeValue || (old.nodeValue = child.nodeValue);
    else if (old.dataset.key !== child.dataset.key || old.dataset.embed !== child.dataset.embed) old.replaceWith(child);
    else if (!old.isEqualNode(child)) {
      for (const name of old.getAttributeNames()) if (!child.hasAttribute(name) && name !== "open") old.removeAttribute(name);
      for (const { name, value } of child.attributes) if (old.getAttribute(name) !== value) old.setAttribute(name, value);
      if (old.matches("input") && old !== document.activeElement) old.value = child.value;
      if (!old.dataset.embed) patch(old, child);
    }
  });
}

function element(parent, name, properties = {}) {
  return parent.appendChild(Object.assign(document.createElement(name), properties));
}
