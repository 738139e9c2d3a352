// Whether a key is the player's, or belongs to the control that has the focus.
// A control keeps the focus after a click or Enter, but not the keys: a lecturer goes on stepping. A clicker always steps.

const KEYS = {
  Home: "First", ArrowLeft: "Back", PageUp: "Back", " ": "Play", ArrowRight: "Forward", PageDown: "Forward", End: "Last",
};
const IN_USE = "textarea, [role=listbox], [role=menu], [role=grid]";
const TEXT_BOX = "input:not([type=checkbox], [type=radio], [type=range])";
const TAKES_ARROWS = "input:not([type=checkbox], .scrubber), select, [role=radio], [role=slider]";
const TAKES_SPACE = `${TAKES_ARROWS}, button, summary, a, [type=checkbox]`;

class Keys {
  static finished = false; // Whether the user is done with the control that has the focus.

  static {
    const isMenu = (target) => target.role === "combobox";
    addEventListener("pointerdown", ({ target }) => (Keys.finished = isMenu(target) || !target.matches(TEXT_BOX)), true);
    addEventListener("input", ({ target }) => (Keys.finished &&= !target.matches(TEXT_BOX)), true);
    addEventListener("keydown", ({ key, target }) => {
      if (key === "Enter") Keys.finished = !target.matches("[role=radio], [role=slider]");
      else if (key === "Escape") Keys.finished ||= isMenu(target);
      else if (["Tab", "ArrowUp", "ArrowDown"].includes(key)) Keys.finished = false;
    }, true);
  }

  static areThePlayers({ key, target, ctrlKey, altKey, metaKey, shiftKey }) {
    if (!KEYS[key] || ctrlKey || altKey || metaKey || shiftKey) return false;
    if (key.startsWith("Page")) return true;
    if (target.closest(IN_USE) || (target.ariaExpanded === "true" && target.value)) return false;
    return Keys.finished || !target.closest(key === " " ? TAKES_SPACE : TAKES_ARROWS);
  }
}
