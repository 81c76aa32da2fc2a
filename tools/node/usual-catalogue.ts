// What the compiler is told of the usual game. Unlike usual-game.ts, this loads only the game that a level is for.
import { Catalogue } from "../../src/game/catalogue.ts";
import { loadUsualGame, type MapEntities } from "../../src/games/usual.ts";

export async function loadUsualCatalogue(entities: MapEntities): Promise<Catalogue> {
  return new Catalogue(await loadUsualGame(entities));
}
