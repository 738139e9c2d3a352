// The player, its bar, the tour's banner, a text and a still picture, as Streamlit components.

const barPlaces = new Map();
let lastSerial = Date.now();
const players = () => [...document.querySelectorAll(".player")].map((root) => root.player);

components.picture = ({ parentElement, data, setTriggerValue }) => {
  const screen = (parentElement.screen ??= new Screen(parentElement));
  screen.onPick = (value) => setTriggerValue("event", value);
  screen.show(data.markup);
};

components.text = ({ parentElement, data }) => {
  if (parentElement.markup !== data.markup) parentElement.innerHTML = parentElement.markup = data.markup;
};

components.tour = ({ parentElement, data, setTriggerValue }) => {
  const tour = (parentElement.tour ??= new Tour(parentElement));
  tour.onGo = (where) => setTriggerValue("event", where);
  tour.show(data.markup, JSON.parse(data.fields), data.visit);
  document.documentElement.dataset.dimming = Boolean(parentElement.querySelector(".dimming"));
};

components.bar = ({ parentElement, data }) => {
  barPlaces.set(data.name, parentElement);
  placeBars();
};

components.player = ({ parentElement, data, setTriggerValue }) => {
  for (const library of data.libraries) Server.library(library).catch(() => {});
  if (data.provisional && location.hash) return;
  const player = (parentElement.player ??= new Player(parentElement));
  // Of two quick events Streamlit may deliver only the later, so each brings along all that Python has not heard.
  player.unheard = (player.unheard ?? []).filter(({ serial }) => serial > data.heard);
  const send = (event) => setTriggerValue("event", (player.unheard = [...player.unheard, { ...event, serial: ++lastSerial }]));
  const source = player.reel === data.reel && !player.source.refusal ? player.source : new Server(player);
  Object.assign(source, {
    token: data.token,
    wayOut: data.wayOut,
    pick: (value) => send({ pick: value }),
    set: (changes) => send({ set: changes }),
  });
  const cued = player.cue !== data.cue;
  Object.assign(player, { name: data.name, reel: data.reel, cue: data.cue, stem: data.stem, moved: player.moved && !cued });
  player.load(source, cued ? data.position : undefined);
  placeBars();
};

function placeBars() {
  for (const { name, transport } of players()) {
    const place = barPlaces.get(name);
    if (place?.isConnected && transport.root.parentElement !== place) place.replaceChildren(transport.root);
  }
  for (const player of mounted) if (!player.screen.root.isConnected) player.close(), mounted.delete(player);
  for (const player of players()) mounted.add(player);
}

const mounted = new Set();

for (const type of ["pointerdown", "keydown"]) {
  document.addEventListener(type, (event) => {
    if (type === "pointerdown" || event.key === "Enter") for (const { source } of players()) source.report({ now: true });
  }, true);
}
