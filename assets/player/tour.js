// The tour's banner, from `reels/tour.py`. It leads from the guess to the action, and sees when that is done.

class Tour {
  onGo = () => {}; // Takes a stop's number as text, "leave" or "finish".

  constructor(parent) {
    this.screen = new Screen(parent);
    this.screen.root.classList.add("tour");
    this.screen.onPick = (pick) => (["right", "wrong"].includes(pick) ? this.guessed(pick) : this.go(pick));
    const watch = ({ detail }) => (parent.isConnected ? this.learn(detail.fields) : document.removeEventListener("ltviz:picture", watch));
    document.addEventListener("ltviz:picture", watch);
  }

  // A player's pictures bring its position, and `fields` the rest. A new `visit` starts the stop afresh.
  show(markup, fields = {}, visit = markup) {
    if (visit !== this.visit) Object.assign(this, { visit, fields: {}, guess: null, done: false });
    this.screen.show(markup);
    this.learn(fields);
  }

  learn(fields) {
    const goal = this.screen.content.querySelector("[data-goal]");
    if (goal) this.done ||= this.meets(JSON.parse(goal.dataset.goal), Object.assign(this.fields, fields));
    const asking = !this.guess && this.screen.content.querySelector("[data-stage=guess]");
    const stage = this.done ? (this.guess ?? "done") : asking ? "guess" : "action";
    for (const line of this.screen.content.querySelectorAll("[data-stage]")) line.classList.toggle("now", line.dataset.stage === stage);
    this.screen.root.classList.toggle("done", this.done);
  }

  // A list counts by its length.
  meets({ until, atLeast }, fields) {
    return (
      Object.entries(until).every(([name, value]) => keyOf(fields[name]) === keyOf(value)) &&
      Object.entries(atLeast).every(([name, least]) => (fields[name]?.length ?? fields[name] ?? 0) >= least)
    );
  }

  guessed(guess) {
    this.guess = guess;
    this.learn({});
  }

  // What this stop's players showed from now on would count for the next.
  go(where) {
    for (const { player } of document.querySelectorAll(".player")) if (player.shown?.bar) player.pause();
    this.onGo(where);
  }
}
