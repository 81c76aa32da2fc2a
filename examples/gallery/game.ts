// A walk through a gallery. Nothing is fired and nothing hurts, and each exhibit has a caption.
import { defineEntity, defineGame, defineState, key, type World } from "halfspace/game";

const visit = defineState("visit", { seen: 0 });

const caption = defineEntity({
  classname: "info_caption",
  description: "Words that are shown while the visitor is near.",
  keys: {
    title: key.text("Untitled", "The exhibit's name"),
    text: key.text("", "What is said of it"),
    radius: key.positive(144, "How near the visitor must be"),
  },
  state: { near: false, seen: false },
  step(self) {
    const { game, state, values } = self;
    state.near = game.playing && self.distanceTo(game.player.entity) < values.radius;
    if (!state.near || state.seen) return;
    state.seen = true;
    visit(game).seen++;
    // A page that holds the game can listen for this.
    game.emit("exhibit", values.title);
  },
});

const captions = (game: World) => game.entities.filter((entity) => entity.is(caption));

function nearCaption(game: World): string | undefined {
  const near = captions(game).find(({ state }) => state.near);
  return near && `${near.values.title}. ${near.values.text}`;
}

export default defineGame({
  name: "long-room",
  title: "The Long Room",
  logo: "logo.svg",
  levels: ["maps/first.map"],
  colors: { background: "#101a15", text: "#f4efe2", accent: "#cdb87a" },
  menus: { saves: false },
  player: { health: false },
  entityTypes: [caption],
  texts: { won: "Thank you for coming" },
  status: {
    readouts: [
      { name: "caption", place: "caption", value: nearCaption },
      {
        name: "seen",
        label: "Seen",
        place: "top-right",
        value: (game) => `${visit(game).seen} of ${captions(game).length}`,
      },
    ],
  },
});
