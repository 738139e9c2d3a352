// A handle moves along a track that Python has laid: data-track lists [x, y, label, changes] for each place.
// The picture follows, with one change on its way at a time. The arrow keys do the same as the pointer.

class Dragging {
  constructor(screen) {
    this.screen = screen;
    const root = screen.content;
    root.addEventListener("pointerdown", (event) => this.take(event.target) && root.setPointerCapture(event.pointerId));
    root.addEventListener("pointermove", (event) => this.held && event.buttons && this.follow(event));
    root.addEventListener("lostpointercapture", () => this.drop());
    root.addEventListener("keydown", (event) => {
      const step = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
      if (!step || !(this.held || this.take(event.target))) return;
      event.preventDefault();
      this.moveTo(Math.min(Math.max(0, this.held.place + step), this.held.track.length - 1));
    });
    root.addEventListener("keyup", () => this.drop());
  }

  take(target) {
    const handle = target.closest(".handle");
    const place = Number(handle?.ariaValueNow);
    if (handle) this.held = { name: handle.ariaLabel, track: JSON.parse(handle.firstChild.dataset.track), place };
    return handle;
  }

  // A new picture may have put it in another element.
  get handle() {
    return [...this.screen.content.querySelectorAll(".handle")].find((each) => each.ariaLabel === this.held.name);
  }

  follow({ clientX, clientY }) {
    if (!this.handle) return;
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(this.handle.parentElement.getScreenCTM().inverse());
    const distances = this.held.track.map((place) => Math.hypot(place[0] - x, place[1] - y));
    this.moveTo(distances.indexOf(Math.min(...distances)));
  }

  moveTo(place) {
    Object.assign(this.held, { place, moved: true });
    if (!this.held.waiting) this.send(this.held);
    this.keep();
  }

  send(held) {
    if (held.place === held.sent) return;
    Object.assign(held, { sent: held.place, waiting: true });
    this.screen.onSet(held.track[held.place][3]);
  }

  // A picture has come. It must not take the handle from under the pointer.
  resume() {
    const { held } = this;
    if (!held?.moved) return;
    held.waiting = false;
    this.keep();
    requestAnimationFrame(() => held.waiting || this.send(held));
  }

  keep() {
    const { handle, held } = this;
    if (!handle) return;
    const [x, y, label] = held.track[held.place];
    handle.setAttribute("transform", `translate(${x} ${y})`);
    Object.assign(handle, { ariaValueNow: held.place, ariaValueText: label });
    handle.classList.add("held");
    for (const text of handle.querySelectorAll(".reading")) text.textContent = label;
  }

  drop() {
    const { held } = this;
    if (held?.moved) this.handle?.classList.remove("held");
    this.held = null;
    if (!held?.moved) return;
    this.screen.markup = null; // The next picture puts the handle right, even if it equals this one.
    this.send(held);
  }
}
