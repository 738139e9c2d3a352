// Writes the scenario into the address bar, and tells Python of a link that was opened or pasted there.

const PAUSE = 350; // Milliseconds between writes. Browsers refuse a page that writes much more often.
const PATIENCE = 3000; // Milliseconds, after which a report counts as lost.
const LONGEST = 100_000; // Enough of a link for Python to see that it is too long.

components.address = ({ data, setTriggerValue }) => {
  const modes = document.documentElement.dataset;
  Object.assign(modes, { presenting: data.presenting, touring: data.touring, opened: Boolean(data.link || !location.hash) });
  if (data.first) (address.send = (event) => setTriggerValue("event", event)), (modes.page = data.page);
  if (data.heard === address.reported?.serial) address.reported = null;
  document.documentElement.ariaBusy = Boolean(address.reported);
  if (data.link && !address.reported) presenter.note(data.presenting);
  if (data.link) address.follow(data.link);
  else if (!address.reported) address.report();
};

class Address {
  constructor() {
    window.addEventListener("hashchange", () => this.report());
  }

  // Both the script and the player bring news, and the older may come last.
  follow({ fragment, revision }) {
    if (this.reported) return;
    if (revision >= (this.revision ?? 0)) Object.assign(this, { fragment, revision });
    if (!this.pausing) this.write();
  }

  report() {
    this.revision = 0;
    document.documentElement.ariaBusy = true;
    this.reported = { fragment: location.hash.slice(1, LONGEST), presenting: presenter.isOn(), serial: Math.random().toString(36) };
    this.repeat(this.reported);
  }

  repeat(event) {
    if (event !== this.reported) return;
    this.send(event);
    setTimeout(() => this.repeat(event), PATIENCE);
  }

  get link() {
    return location.href.split("#")[0] + (this.fragment ? `#${this.fragment}` : "");
  }

  write() {
    this.pausing = !this.reported && this.link !== location.href;
    if (!this.pausing) return;
    history.replaceState(history.state, "", this.link);
    setTimeout(() => this.write(), PAUSE);
  }
}

const address = new Address();
