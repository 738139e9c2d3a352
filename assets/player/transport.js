// The transport bar and its keys. It only shows the player's state, and passes presses on.

const ICONS = {
  First: "M5 5h2v14H5zM19 5v14L8 12z",
  Back: "M15.5 4 17 5.5 10.5 12 17 18.5 15.5 20l-8-8z",
  Play: "M7 4v16l13-8z",
  Pause: "M6 5h4v14H6zM14 5h4v14h-4z",
  Forward: "M8.5 4 7 5.5l6.5 6.5L7 18.5 8.5 20l8-8z",
  Last: "M17 5h2v14h-2zM5 5v14l11-7z",
};
const HINTS = { First: "Home", Back: "← or Page Up", Play: "Space", Forward: "→ or Page Down", Last: "End" };
const SPEEDS = [0.25, 0.5, 1, 2, 4];

class Transport {
  constructor(player) {
    this.root = Object.assign(document.createElement("div"), { className: "transport", ariaBusy: true });
    this.root.innerHTML =
      Object.keys(HINTS)
        .map((name) => `<button name="${name}" aria-label="${name}" title="${name} (${HINTS[name]})">
          <svg viewBox="0 0 24 24"><path d="${ICONS[name]}"/></svg></button>`)
        .join("") +
      `<output></output><input class="scrubber" type="range" min="0" value="0" aria-label="Position">
       <select aria-label="Speed">${SPEEDS.map((s) => `<option value="${s}">${s}×</option>`).join("")}</select>`;
    [this.label, this.scrubber, this.speed, this.playButton] =
      ["output", "input", "select", "[name=Play]"].map((selector) => this.root.querySelector(selector));
    this.controls = new Screen(this.root);
    this.controls.onSet = (changes) => player.set(changes);
    this.speed.value = 1;
    this.scrubber.oninput = () => player.scrub(Number(this.scrubber.value));
    for (const button of this.root.querySelectorAll("button")) button.onclick = () => player.press(button.name);

    // Before any widget, which would act on the key as well.
    addEventListener("keydown", (event) => {
      if (!this.root.isConnected || !Keys.areThePlayers(event)) return;
      event.preventDefault();
      event.stopPropagation();
      if (event.target.matches(TEXT_BOX)) event.target.blur(); // Its caret goes, and its list closes.
      player.press(KEYS[event.key]);
    }, { capture: true, signal: player.closed });
  }

  // `ready` is the share of the stops, from the first, whose pictures have arrived.
  show({ bar, place, count, ready, moving, busy }) {
    const name = moving ? "Pause" : "Play";
    if (this.playButton.ariaLabel !== name) this.playButton.querySelector("path").setAttribute("d", ICONS[name]);
    this.playButton.ariaLabel = name;
    this.root.ariaBusy = busy;
    this.scrubber.disabled = !bar;
    if (!bar) return;
    if (this.label.textContent !== bar.label) this.label.textContent = this.scrubber.ariaValueText = bar.label;
    this.scrubber.max = count - 1;
    if (place !== null) this.scrubber.value = place;
    this.scrubber.style.cssText = `--played:${this.scrubber.value / Math.max(1, count - 1)};--ready:${ready}`;
    this.controls.show(bar.controls.markup);
  }
}
