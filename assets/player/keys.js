// Whether a key is the player's, or belongs to the control that has the focus.
// A control keeps the focus after a click or Enter, but not the keys: a lecturer goes on stepping. A clicker always steps.

const KEYS = {
  Home: "First", ArrowLeft: "Back", PageUp: "Back", " ": "Play", ArrowRight: "Forward", PageDown: "Forward", End: "Last",
};
const IN_USE = "textarea, [role=combobox][aria-expanded=true], [role=listbox], [role=menu], [role=grid]";
const TEXT_BOX = "input:not([type=checkbox], [type=radio], [type=range], [role=combobox])";
const TAKES_ARROWS = "input:not([type=checkbox], .scrubber), select, [role=radio], [role=slider]";
const TAKES_SPACE = `${TAKES_ARROWS}, button, summary, a, [type=checkbox]`;

class Keys {
  static last; // "click", or the last key that was neither the player's nor Escape.

  static {
    addEventListener("pointerdown", () => (Keys.last = "click"), true);
    addEventListener("keyup", ({ key }) => KEYS[key] || key === "Escape" || (Keys.last = key), true);
  }

  static areThePlayers({ key, target, ctrlKey, altKey, metaKey, shiftKey }) {
    if (!KEYS[key] || ctrlKey || altKey || metaKey || shiftKey) return false;
    if (key.startsWith("Page")) return true;
    if (target.closest(IN_USE)) return false;
    if (Keys.last === "Enter" || (Keys.last === "click" && !target.closest(TEXT_BOX))) return true;
    return !target.closest(key === " " ? TAKES_SPACE : TAKES_ARROWS);
  }
}
