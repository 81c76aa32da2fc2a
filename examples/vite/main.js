// The player in an element, with an entity type of the page's own. First:
//   npx halfspace compile MAP -o public/first.level
import { mountPlayer } from "halfspace/player";

/** @param {string} id */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

const player = mountPlayer(element("game"), {
  level: "first.level",
  entityTypes: [
    {
      // Replaces the built-in type: every light of the map now also pulses in blue.
      classname: "light",
      spawn(entity) {
        entity.lightColor.set([0.1, 0.2, 0.6]);
        entity.onStep = () => {
          entity.lightRadius = 120 + 60 * Math.sin(3 * entity.game.time);
          element("status").textContent = `The lights have pulsed for ${Math.floor(entity.game.time)} s.`;
        };
      },
    },
  ],
});

element("close").addEventListener("click", () => player.dispose());
if (await player.ready) player.play();
