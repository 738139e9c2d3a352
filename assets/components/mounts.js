// The player, its bar, the tour's banner, a text and a still picture, as Streamlit components.

const PATIENCE = 3000; // Milliseconds, after which an event counts as lost. It doubles, in case Python is only slow.
const barPlaces = new Map();
let lastSerial = Date.now();
const players = () => [...document.querySelectorAll(".player")].map((root) => root.player);

// Of two quick events Streamlit may deliver only the later, so each brings along all that Python has not heard.
export function mount(name, { parentElement: parent, data, setTriggerValue }) {
  parent.unheard = (parent.unheard ?? []).filter(([serial]) => serial > data.heard);
  parent.post = (patience) => {
    clearTimeout(parent.timer);
    if (!parent.unheard.length || !parent.isConnected) return;
    setTriggerValue("event", [...parent.unheard]);
    parent.timer = setTimeout(() => (parent.unheard.length && parent.player?.say(LOST), parent.post(2 * patience)), patience);
  };
  parent.send ??= (event) => (parent.unheard.push([++lastSerial, event]), parent.post(PATIENCE));
  components[name](parent, data);
}

components.picture = (parent, data) => {
  parent.screen ??= Object.assign(new Screen(parent), { onPick: parent.send });
  parent.screen.show(data.markup);
};

components.text = (parent, data) => {
  if (parent.markup !== data.markup) parent.innerHTML = parent.markup = data.markup;
};

components.tour = (parent, data) => {
  parent.tour ??= Object.assign(new Tour(parent), { onGo: parent.send });
  parent.tour.show(data.markup, JSON.parse(data.fields), data.visit);
  document.documentElement.dataset.dimming = Boolean(parent.querySelector(".dimming"));
};

components.bar = (parent, data) => {
  barPlaces.set(data.name, parent);
  placeBars();
};

components.player = (parent, data) => {
  const player = (parent.player ??= new Player(parent));
  const source = player.reel === data.reel && !player.source.refusal ? player.source : new Server(player);
  Object.assign(source, {
    token: data.token,
    wayOut: data.wayOut,
    pick: (value) => parent.send({ pick: value }),
    set: (changes) => parent.send({ set: changes }),
    rerun: () => parent.unheard.length || parent.send({}),
  });
  player.say("");
  const cued = player.cue !== data.cue;
  Object.assign(player, { name: data.name, reel: data.reel, cue: data.cue, stem: data.stem, moved: player.moved && !cued });
  player.load(source, cued ? data.position : undefined);
  const key = subject(player);
  if (remembered.has(key)) player.go(remembered.get(key)), remembered.delete(key);
  placeBars();
};

// A server that has forgotten this visit reads the address, which lacks the steps that were taken without it.
function rememberPositions() {
  for (const player of mounted) if (player.shown?.bar) remembered.set(subject(player), player.wanted);
}

const remembered = new Map();
const subject = ({ name, cue }) => `${name} ${cue.split(".", 2)}`; // A cue begins with its scene and its graph.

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
