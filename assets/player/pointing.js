// Pointing at a thing lights it everywhere on the page. data-about lists what an element stands for, such as
// "node:3 symbol:M". The pointer, the keyboard's focus and a touch all point.

class Pointing {
  static at = [];

  constructor(root) {
    for (const type of ["pointerover", "pointerdown", "focusin"]) root.addEventListener(type, ({ target }) => this.point(target));
    root.addEventListener("focusout", () => this.point(null));
    root.addEventListener("pointerleave", ({ pointerType }) => pointerType === "touch" || this.point(null));
  }

  point(target) {
    const thing = target?.closest("[data-about]");
    const things = thing?.dataset.about.split(" ") ?? [];
    const edges = things.filter((each) => each.startsWith("edge:")); // An entry of M stands for two.
    if (!target?.closest("[data-embed]")) Pointing.show(edges.length ? edges : things.slice(0, 1));
    Pointing.explain(target?.closest("[data-meaning]"));
  }

  light() {
    if (Pointing.at.length) Pointing.mark();
  }

  // An embed calls this for its own parts, and listens for the event.
  static show(things) {
    if (things.join() === Pointing.at.join()) return;
    Pointing.at = things;
    Pointing.mark();
    document.dispatchEvent(new CustomEvent("ltviz:point", { detail: things }));
  }

  static mark() {
    for (const old of document.querySelectorAll(".pointed")) {
      old.classList.remove("pointed");
      if (!old.classList.length) old.removeAttribute("class");
    }
    for (const thing of Pointing.at) {
      for (const same of document.querySelectorAll(`[data-about~="${CSS.escape(thing)}"]`)) same.classList.add("pointed");
    }
  }

  static explain(symbol) {
    Pointing.note ??= element(document.body, "div", { className: "meaning", role: "tooltip" });
    const { note } = Pointing;
    note.hidden = !symbol;
    if (!symbol) return;
    note.textContent = symbol.dataset.meaning;
    const box = symbol.getBoundingClientRect();
    const above = box.top - note.offsetHeight - 6;
    note.style.left = `${Math.max(4, Math.min(box.left - 20, innerWidth - note.offsetWidth - 4))}px`;
    note.style.top = `${above > 0 ? above : box.bottom + 6}px`;
  }
}
