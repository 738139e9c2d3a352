// Presenter mode outlasts a link, whether that is pasted into this tab or opens another, until it is left.

const LECTURE = 2 * 3600_000; // Milliseconds after its last use at which a browser forgets the mode.

const presenter = {
  here: false,

  note(presenting) {
    try {
      if (presenting) localStorage.ltvizPresentedAt = Date.now();
      else if (this.here) delete localStorage.ltvizPresentedAt;
    } catch {} // A browser may refuse to store anything.
    this.here = presenting;
  },

  isOn() {
    try {
      return this.here || Date.now() - localStorage.ltvizPresentedAt < LECTURE;
    } catch {
      return false;
    }
  },
};
