// A source for a page that has no server: `reels.encoding.recorded` has put every picture into the page.

class Recording {
  constructor(recorded) {
    this.pictures = new Pictures();
    this.pictures.add(recorded);
  }

  // A position that the page does not hold is not gone to.
  follow(player) {
    if (!player.arrived && player.shown) player.pause();
  }

  pick() {}
  set() {}

  // The page has its libraries in it.
  async library() {}
}
