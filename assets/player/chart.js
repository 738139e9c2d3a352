// An Altair chart, drawn by Vega. A new picture only hands it new rows.

const ERRORS_ONLY = 1; // Vega warns of every chart that has no rows yet.

class Chart {
  constructor(slot, player) {
    Object.assign(this, { slot, player });
  }

  // Vega draws one picture at a time. Of those that come meanwhile, only the last is drawn.
  async show(data) {
    this.data = { ...data };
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
    const text = JSON.stringify(spec);
    if (text === this.spec) {
      if (spec.params?.some(({ name }) => name === "resting")) this.view.signal("resting", !this.player.playing);
      return this.view.data("rows", rows).runAsync();
    }
    this.close();
    ({ view: this.view } = await embedChart(this.slot.firstChild, spec, rows, { patch: (chart) => ({ ...chart, legends: [] }) }));
    this.spec = text;
  }

  close() {
    this.view?.finalize();
  }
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
