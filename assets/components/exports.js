// The Share menu's list of what the pictures on this page offer to take away.

components.exports = (parent) => {
  if (parent.list) return;
  const list = (parent.list = element(parent, "div", { className: "exports" }));
  const fill = () => {
    if (!list.isConnected) return document.removeEventListener("ltviz:picture", fill);
    const offers = players().filter((player) => player.shown);
    const contents = JSON.stringify(offers.map(({ shown }) => [shown.exports, chartsOf(shown).map(({ name }) => name)]));
    if (contents === list.contents) return;
    list.contents = contents;
    list.replaceChildren();
    for (const player of offers) listExports(list, player, parent.send);
  };
  document.addEventListener("ltviz:picture", fill);
  fill();
};

const chartsOf = (picture) => picture.embeds.filter(({ kind }) => kind === "chart");

function listExports(list, player, onPython) {
  const offer = (row, text, label, act) => {
    const failed = (error) => element(list, "p", { role: "alert", textContent: `${label} was not made. ${error.message}` });
    element(row, "button", { textContent: text, ariaLabel: label, onclick: () => act().catch(failed) });
  };
  const download = (label, suffix) => async () => save(await player.source.export(label), player.stem + suffix);

  const files = new Map(player.shown.exports.map(({ label, suffix }) => [label, suffix]));
  for (const { name, data: { label } } of chartsOf(player.shown)) {
    const row = element(list, "div");
    element(row, "span", { textContent: label });
    for (const format of ["svg", "png"]) {
      offer(row, format.toUpperCase(), `${label} as ${format.toUpperCase()}`, async () => {
        const { data } = chartsOf(player.shown).find((chart) => chart.name === name);
        await player.source.library("vega");
        save(await chartFile(data, format), `${player.stem}-${name}.${format}`);
      });
    }
    const csv = `${label} as CSV`;
    offer(row, "CSV", csv, download(csv, files.get(csv)));
    files.delete(csv);
  }
  for (const [label, suffix] of files) {
    const show = async () => onPython(await (await player.source.export(label)).text());
    offer(element(list, "div"), label, label, suffix === ".py" ? show : download(label, suffix));
  }
}

function save(blob, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
