// The choices above a picture. Each offers what is recorded from here, and is left out where that is nothing else.

class Toolbar {
  constructor(site) {
    this.site = site;
  }

  show() {
    const { site } = this;
    const { contents, values, now } = site;
    const { lessons, choices } = contents.pages[site.page];
    const options = (named, lead) => Object.entries(named).map(([name, changes]) => ({ name, chosen: agrees(values, changes), lead: () => lead(changes) }));
    const changing = (changes) => site.leadsTo(changes);
    // Another lesson stays on this graph where it can, and else opens on its own.
    const opening = (changes) => {
      const wanted = { page: site.page, part: 0, ...changes };
      const start = contents.start(wanted);
      return (start?.values.chosen !== values.chosen && site.stop && site.leadsTo(wanted)) || start;
    };
    const lesson = lessons.find(({ changes }) => agrees(values, changes));
    const graphs = Object.entries(contents.graphs).map(([key, name]) => {
      return { name, chosen: key === values.chosen, lead: () => !site.stop && site.onGraph(key) };
    });
    const foci = new Set(contents.variants.filter(({ settings }) => settings.chosen === values.chosen).map(({ settings }) => settings.focus));
    const nodes = [...foci].filter((focus) => focus !== undefined).sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
    const focused = document.activeElement.closest("#contents, #choices") && document.activeElement.textContent;

    document.querySelector("#contents").replaceChildren(
      this.switch("Lesson", options(Object.fromEntries(lessons.map(({ label, changes }) => [label, changes])), opening)),
      now.variant.subject ? named(now.variant.subject) : this.menu("Graph", graphs) || named(`Graph: ${contents.graphs[values.chosen]}`),
    );
    document.querySelector("#choices").replaceChildren(
      this.switch("Part", options(lesson?.parts ?? {}, opening)),
      ...choices.map(([label, each]) => this.switch(label, options(each, changing))),
      this.menu("Node", nodes.map((name) => ({ name, chosen: name === values.focus, lead: () => changing({ focus: name }) }))),
    );
    if (focused && this.byKey) [...document.querySelectorAll(":is(#contents, #choices) button")].find((b) => b.textContent === focused)?.focus();
  }

  switch(label, options) {
    const row = Object.assign(document.createElement("div"), { className: "switch", role: "group", ariaLabel: label });
    for (const { name, chosen, lead } of offered(options)) {
      const onclick = ({ detail }) => ((this.byKey = !detail), chosen || this.site.go(lead()));
      element(row, "button", { textContent: name, ariaPressed: chosen, onclick });
    }
    return row.children.length ? row : "";
  }

  menu(label, options) {
    const entries = offered(options);
    const menu = Object.assign(document.createElement("select"), { ariaLabel: label });
    for (const { name, chosen } of entries) menu.add(new Option(`${label}: ${name}`, name, false, chosen));
    menu.onchange = () => this.site.go(entries[menu.selectedIndex].lead());
    return entries.length ? menu : "";
  }
}

function offered(options) {
  const open = options.filter(({ chosen, lead }) => chosen || lead());
  return open.some(({ chosen }) => !chosen) ? open : [];
}

function named(textContent) {
  return Object.assign(document.createElement("span"), { className: "subject", textContent });
}
