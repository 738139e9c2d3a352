// An Altair chart, drawn by Vega. A new picture only hands it new rows.

const STILL = 300; // Milliseconds.
const ERRORS_ONLY = 1; // Vega warns of every chart that has no rows yet.

class Chart {
  constructor(slot, player) {
    Object.assign(this, { slot, player });
  }

  // Vega draws one picture at a time. Of those that come meanwhile, only the last is drawn.
  async show(data) {
    this.data = data;
    if (this.drawing) return;
    this.drawing = true;
    try {
      if (!window.vegaEmbed) await this.player.source.library("vega");
      for (let drawn; drawn !== this.data && this.slot.isConnected; ) await this.draw((drawn = this.data));
    } finally {
      this.drawing = false;
    }
  }

  async draw({ spec, rows }) {
    const [text, written] = [JSON.stringify(spec), rows.map((row) => JSON.stringify(row))];
    if (text === this.spec) {
      // Rows that stay as they were keep their marks.
      const changed = this.written.findIndex((row, i) => row !== written[i]);
      const same = changed < 0 ? this.written.length : changed;
      const [gone, come] = [this.rows.slice(same), rows.slice(same).map((row) => ({ ...row }))];
      Object.assign(this, { written, rows: [...this.rows.slice(0, same), ...come] });
      await this.rest(false).change("rows", this.view.changeset().remove(gone).insert(come)).runAsync();
    } else {
      this.close();
      await turnToStart();
      if (!this.slot.isConnected) return;
      const { view } = await embedChart(this.slot.firstChild, spec, [], { patch: (chart) => ({ ...chart, legends: [] }) });
      Object.assign(this, { view, spec: text, written: [], rows: [], rests: spec.params?.some(({ name }) => name === "resting") });
      await this.draw({ spec, rows });
    }
  }

  // The points that carry tooltips are slow to draw, so they come once the chart has stood still for a moment.
  rest(resting) {
    clearTimeout(this.timer);
    if (!this.rests) return this.view;
    if (!resting) this.timer = setTimeout(() => (this.drawing ? this.rest(false) : this.rest(true).runAsync()), STILL);
    return this.view.signal("resting", resting);
  }

  close() {
    clearTimeout(this.timer);
    this.view?.finalize();
  }
}

// Vega is slow to start a chart, so what came before is painted first.
let lastTurn = Promise.resolve();
function turnToStart() {
  const turn = lastTurn;
  lastTurn = turn.then(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
  return turn;
}

function embedChart(parent, spec, rows, more) {
  const options = { actions: false, renderer: "svg", defaultStyle: false, logLevel: ERRORS_ONLY, ...more };
  return vegaEmbed(parent, { ...spec, datasets: { rows } }, options);
}

// The chart as a file, in black on white, with its title and its legend.
async function chartFile({ spec, rows, file }, format) {
  const { view } = await embedChart(document.createElement("div"), { ...spec, ...file }, rows);
  const svg = (await view.toSVG()).replace("<svg ", '<svg color="#000" ');
  view.finalize();
  const blob = new Blob([svg], { type: "image/svg+xml" });
  if (format === "svg") return blob;
  const image = Object.assign(new Image(), { src: URL.createObjectURL(blob) });
  await image.decode();
  const canvas = new OffscreenCanvas(3 * image.width, 3 * image.height);
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return canvas.convertToBlob();
}
