// Writes the scenario into the address bar, and tells Python of a link that was opened or pasted there.

const PAUSE = 350; // Milliseconds between writes. Browsers refuse a page that writes much more often.
const LONGEST = 100_000; // Enough of a link for Python to see that it is too long.

components.address = (parent, data) => {
  const root = document.documentElement;
  Object.assign(root.dataset, { presenting: data.presenting, touring: data.touring });
  if (data.first) (address.component = parent), (root.dataset.page = data.page);
  if ((root.ariaBusy = address.reporting)) return;
  if (data.link) return presenter.note(data.presenting), address.follow(data.link);
  rememberPositions();
  address.report();
  Server.library("vega").catch(() => {}); // While the server draws the page, the browser has nothing else to do.
};

class Address {
  revision = 0;

  constructor() {
    window.addEventListener("hashchange", () => this.report({ pasted: true }));
  }

  get reporting() {
    return this.component.unheard.length > 0;
  }

  // Both the script and the player bring news, and the older may come last.
  follow({ fragment, revision }) {
    if (this.reporting) return;
    if (revision >= this.revision) Object.assign(this, { fragment, revision });
    if (!this.pausing) this.write();
  }

  report({ pasted = false } = {}) {
    this.revision = 0;
    document.documentElement.ariaBusy = true;
    this.component.send({ fragment: location.hash.slice(1, LONGEST), presenting: presenter.isOn(), pasted });
  }

  get link() {
    return location.href.split("#")[0] + (this.fragment ? `#${this.fragment}` : "");
  }

  write() {
    this.pausing = !this.reporting && this.link !== location.href;
    if (!this.pausing) return;
    history.replaceState(history.state, "", this.link);
    setTimeout(() => this.write(), PAUSE);
  }
}

const address = new Address();
