// Pointing at a thing lights it everywhere on the page, in pictures and in texts. data-about lists what an element
// stands for, such as "node:3 symbol:M". The pointer, the keyboard's focus and a touch all point.

class Pointing {
  static at = [];

  static {
    for (const type of ["pointerover", "pointerdown", "focusin"]) addEventListener(type, ({ target }) => Pointing.point(target));
    addEventListener("focusout", ({ relatedTarget }) => Pointing.point(relatedTarget));
    addEventListener("scroll", () => Pointing.explain(Pointing.symbol), true);
  }

  // A symbol that has the focus stays lit, even if the page moves away under the pointer.
  static point(target) {
    if (!target?.closest("[data-about], [data-meaning], [data-embed]")) target = document.querySelector("[data-meaning]:focus");
    const things = target?.closest("[data-about]")?.dataset.about.split(" ") ?? [];
    const edges = things.filter((each) => each.startsWith("edge:")); // An entry of M stands for two.
    if (!target?.closest("[data-embed]")) Pointing.show(edges.length ? edges : things.slice(0, 1));
    Pointing.explain(target?.closest("[data-meaning]"));
  }

  // An embed calls this for its own parts, and listens for the event.
  static show(things) {
    if (things.join() === Pointing.at.join()) return;
    Pointing.at = things;
    for (const old of document.querySelectorAll(".pointed")) {
      old.classList.remove("pointed");
      if (!old.classList.length) old.removeAttribute("class");
    }
    Pointing.light();
    document.dispatchEvent(new CustomEvent("ltviz:point", { detail: things }));
  }

  // A new picture calls this, too.
  static light() {
    for (const thing of Pointing.at) {
      for (const same of document.querySelectorAll(`[data-about~="${CSS.escape(thing)}"]`)) same.classList.add("pointed");
    }
  }

  static explain(symbol) {
    const note = (Pointing.note ??= element(document.body, "div", { className: "meaning", role: "tooltip" }));
    Pointing.symbol = symbol;
    note.hidden = !symbol?.isConnected;
    if (note.hidden) return;
    note.textContent = symbol.dataset.meaning;
    const box = symbol.getBoundingClientRect();
    const above = box.top - note.offsetHeight - 6;
    note.style.left = `${Math.max(4, Math.min(box.left - 20, innerWidth - note.offsetWidth - 4))}px`;
    note.style.top = `${above > 0 ? above : box.bottom + 6}px`;
  }
}
