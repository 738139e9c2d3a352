// A source for a page that has no server: it holds the pictures of `reels.encoding.recorded`.
// A control that leads to none of them is not shown as a control. The classes if-draggable and if-pickable mark what only serves one.

const NOT_RECORDED = "That choice is not recorded here. The whole app has it.";

class Recording {
  // `choices` has leadsTo(changes), change(changes), picking(value) and library(name), and may have holds(changes). See `Positions`.
  constructor(recorded, choices) {
    this.pictures = new Pictures();
    this.pictures.add(recorded);
    this.choices = choices;
  }

  playIn(player, position) {
    this.player = player;
    for (const screen of [player.screen, player.transport.controls]) {
      Object.assign(screen, { markup: null, prepare: (root) => this.prune(root), onSet: (changes) => this.set(changes) });
    }
    player.say("");
    player.load(this, position);
  }

  follow(player) {
    if (!player.arrived && player.shown?.bar && !player.opening) player.pause();
  }

  canSet(changes) {
    return Boolean(changes && this.choices.leadsTo(changes));
  }

  canPick(value) {
    return this.canSet(this.choices.picking(value));
  }

  set(changes) {
    this.player.say(this.canSet(changes) ? "" : NOT_RECORDED);
    if (this.canSet(changes)) this.choices.change(changes);
  }

  pick(value) {
    this.set(this.choices.picking(value));
  }

  library(name) {
    return this.choices.library(name);
  }

  prune(root) {
    const all = (selector) => root.querySelectorAll(selector);
    const works = (json) => this.canSet(JSON.parse(json));
    for (const control of all("[data-set]")) works(control.dataset.set) || disarm(control);
    for (const button of all(".action[data-set]")) button.hidden ||= this.choices.holds?.(JSON.parse(button.dataset.set));
    for (const control of all("[data-pick]")) this.canPick(control.dataset.pick) || disarm(control);
    for (const { dataset, parentElement } of all("[data-track]")) {
      if (!JSON.parse(dataset.track).every((place) => this.canSet(place[3]))) disarm(parentElement);
    }
    for (const [control, hint] of [[".handle", ".if-draggable"], ["[data-pick]", ".if-pickable"]]) {
      if (!root.querySelector(control)) for (const part of all(hint)) part.setAttribute("hidden", "");
    }
    for (const option of all("select[data-field] option:not([hidden])")) works(option.value) || option.remove();
    for (const menu of all("select[data-field]")) {
      if ([...menu].every(({ text }) => text === menu.ariaLabel)) menu.replaceWith(menu.length > 1 ? menu.ariaLabel : "");
    }
    for (const row of all(".switch")) row.hidden = row.querySelectorAll("button:not([hidden])").length < 2;
    for (const box of all("input[data-field]")) this.narrow(box);
  }

  // A number box keeps the whole numbers around its own that are recorded. Without any, only its number stays.
  narrow(box) {
    const value = Number(box.value);
    const farthest = (from, by) => (this.canSet({ [box.dataset.field]: from + by }) ? farthest(from + by, by) : from);
    Object.assign(box, { min: farthest(value, -1), max: farthest(value, 1) });
    if (box.min === box.max) box.replaceWith(` ${value.toLocaleString("en")}`);
  }
}

// A button goes. Anything else is also a part of the picture, and stays as that.
function disarm(control) {
  if (control.matches("button")) control.hidden = true;
  for (const name of ["data-set", "data-pick", "role", "tabindex"]) control.removeAttribute(name);
  control.classList.remove("handle");
}

// The choices of a file that holds one reel, and its libraries: only the position can change.
class Positions {
  constructor(player) {
    this.player = player;
  }

  leadsTo(changes) {
    const { fields } = this.player.shown;
    const values = Object.values({ ...fields, ...changes });
    const position = values.length === 1 ? values[0] : values;
    return values.length === Object.keys(fields).length && this.player.source.pictures.has(position);
  }

  change(changes) {
    this.player.set(changes);
  }

  picking() {}

  async library() {}
}
