// The pictures of one reel that have arrived, by position. `reels/encoding.py` describes how they are sent.

const PIECE = /[<{][^<{]*/g;
const MOST_KEPT = 1500;

class Pictures {
  texts = new Map();
  pieces = [];

  has(position) {
    return this.texts.has(keyOf(position));
  }

  // Until a picture is there, the latest that stands in for it, if any.
  get(position) {
    const key = keyOf(position);
    const text = this.texts.get(key) ?? (this.standIn?.key === key ? this.standIn.text : null);
    if (text && text !== this.parsed?.text) {
      const picture = JSON.parse(text);
      this.parsed = { ...picture, text, stops: picture.bar && new Stops(picture.bar) };
    }
    return text && this.parsed;
  }

  // A picture's bar, without reading the rest of it.
  barAt(position) {
    const text = this.texts.get(keyOf(position));
    return text && JSON.parse(`${text.slice(0, text.indexOf(',"page":{"markup":'))}}`).bar;
  }

  add({ header, pictures }) {
    this.header ??= header;
    for (const [position, parts] of pictures) {
      const last = this.pieces;
      this.pieces = parts.flatMap((part) => (typeof part === "string" ? part.match(PIECE) : last.slice(part[0], part[0] + part[1])));
      const [key, text] = [keyOf(position), this.pieces.join("")];
      if (text.startsWith('{"final":false')) this.standIn = { key, text };
      else this.texts.set(key, text).set(keyOf(this.barAt(position)?.position ?? position), text);
    }
  }

  trim() {
    for (const key of [...this.texts.keys()].slice(0, -MOST_KEPT)) this.texts.delete(key);
  }
}
