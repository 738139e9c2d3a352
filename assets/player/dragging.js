// A handle moves along a track that Python has laid: data-track lists [x, y, label, changes] for each place.
// Letting go makes the changes. The arrow keys do the same as the pointer.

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
    if (handle) this.held = { handle, track: JSON.parse(handle.firstChild.dataset.track), place: Number(handle.ariaValueNow) };
    return handle;
  }

  follow({ clientX, clientY }) {
    const { handle, track } = this.held;
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(handle.parentElement.getScreenCTM().inverse());
    const distances = track.map((place) => Math.hypot(place[0] - x, place[1] - y));
    this.moveTo(distances.indexOf(Math.min(...distances)));
  }

  moveTo(place) {
    Object.assign(this.held, { place, moved: true });
    this.screen.onSet(this.held.track[place][3], { dragging: true });
    this.resume();
  }

  // A new picture must not take the handle from under the pointer.
  resume() {
    if (!this.held?.moved) return;
    const { handle, track, place } = this.held;
    const [x, y, label] = track[place];
    handle.setAttribute("transform", `translate(${x} ${y})`);
    Object.assign(handle, { ariaValueNow: place, ariaValueText: label });
    handle.classList.add("held");
    for (const text of handle.querySelectorAll(".reading")) text.textContent = label;
  }

  drop() {
    const { held } = this;
    this.held = null;
    if (!held?.moved) return;
    this.screen.markup = null; // The next picture puts the handle right, even if it equals this one.
    this.screen.onSet(held.track[held.place][3]);
  }
}
