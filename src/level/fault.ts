/** Something that a level's tables or objects must not be. */
export class LevelFault extends Error {}

export function check(holds: boolean, fault: string, row?: number): asserts holds {
  if (!holds) throw new LevelFault(row === undefined ? fault : `${fault} in row ${row}`);
}
