import { describe, expect, it } from "vitest";
import { PALETTE } from "../../support/art.ts";
import { expectRefusedOrSound, floats, integers, letters, mutate, shorts } from "../../support/binary.ts";
import { openFirst } from "../../support/imported.ts";
import { colorAt } from "../../support/light.ts";
import { luxelAt, quakeBsp, withBspx } from "../../support/quake.ts";

const open = (bytes, others = {}) => openFirst({ "/maps/a.bsp": bytes, "/gfx/palette.lmp": PALETTE, ...others });
const FACES = 12;
const FLOOR = 2;
/** At luxel (9, 10) of the floor, which runs from -128 to 128. */
const SPOT = [16, 32, 0];
const GREY = luxelAt(9, 10);
const forEachFace = (ofFloor, ofOthers) =>
  Array.from({ length: FACES }, (_, face) => (face === FLOOR ? ofFloor : ofOthers)).flat();

/** A level in which only the floor has light: a ramp that is 100 at SPOT, on luxels so many units apart. */
function withRamp(spacing, change = (_lumps) => {}) {
  const side = 256 / spacing + 1;
  const ramp = (i, j) => 100 + (i * spacing - 144) / 4 + (j * spacing - 160) / 4;
  return quakeBsp({
    change(lumps) {
      lumps.lighting = [Array.from({ length: side * side }, (_, at) => ramp(at % side, Math.floor(at / side)))];
      lumps.faces.forEach((face, index) => {
        face.splice(12, 8, 0, 255, 255, 255, ...integers(index === FLOOR ? 0 : -1));
      });
      change(lumps);
    },
  }).bsp;
}

async function expectRamp(bytes) {
  const { level, log } = await open(bytes);
  expect(log.warnings).toEqual([]);
  expect([SPOT, [-48, 96, 0], [80, 32, 0]].map((point) => colorAt(level, point)[0])).toEqual([100, 100, 116]);
}

/** Its s runs along y and its t along x, unlike the texture's. The ramp is the same either way round, but for a shift. */
const DECOUPLED = withBspx(withRamp(4), {
  DECOUPLED_LM: forEachFace(
    [...shorts(65, 65), ...integers(0), ...floats(0, 0.25, 0, 32, 0.25, 0, 0, 32)],
    [...shorts(0, 0), ...integers(-1), ...floats(0, 0, 0, 0, 0, 0, 0, 0)],
  ),
});

describe("a level with another scale of lightmap", () => {
  it.each([4, 8, 32])("is read by its worldspawn's _lightmap_scale of %i", (scale) =>
    expectRamp(
      withRamp(scale, (lumps) => lumps.entities[0].splice(2, 0, ...letters(`"_lightmap_scale" "${scale}"\n`))),
    ),
  );

  it("is read by LMSHIFT, LMOFFSET and LMSTYLE16", () => {
    const moved = withRamp(8, (lumps) => lumps.lighting.unshift([0, 0, 0]));
    const styles = forEachFace(shorts(0, -1), shorts(-1, -1));
    return expectRamp(
      withBspx(moved, { LMSHIFT: forEachFace(3, 4), LMOFFSET: integers(...forEachFace(3, -1)), LMSTYLE16: styles }),
    );
  });

  it("is read by DECOUPLED_LM", () => expectRamp(DECOUPLED));

  it("with seeded damage to its BSPX is refused, or gives a sound level", () => {
    const lump = DECOUPLED.length - 40 * FACES;
    const regions = [
      [lump - 40, 40],
      [lump + 40 * FLOOR, 40],
    ];
    return expectRefusedOrSound(60, (seed) => open(mutate(DECOUPLED, regions, seed)));
  });
});

describe("colours", () => {
  let greys = [];
  const { bsp: bare } = quakeBsp({
    change(lumps) {
      greys = lumps.lighting.splice(0).flat();
    },
  });
  /** An exponent of 16 makes a mantissa of 2 worth one step of a byte. */
  const hdr = integers(...greys.map((grey) => (16 << 27) | (2 * grey) | (20 << 18)));

  it.each([
    ["RGBLIGHTING", withBspx(bare, { RGBLIGHTING: greys.flatMap((grey) => [grey, 0, 10]) }), {}],
    ["LIGHTING_E5BGR9", withBspx(bare, { LIGHTING_E5BGR9: hdr }), {}],
    [
      "an HDR .lit",
      quakeBsp().bsp,
      { "/maps/a.lit": Uint8Array.from([...letters("QLIT"), ...integers(0x10001), ...hdr]) },
    ],
  ])("come from %s alone", async (_, bytes, others) => {
    expect(colorAt((await open(bytes, others)).level, SPOT)).toEqual([GREY, 0, 10]);
  });
});

it.each([7, -1])("a face with texture number %i is a checkerboard, with a warning", async (texture) => {
  const { level, log } = await open(
    quakeBsp({ change: (lumps) => lumps.texinfo[2].splice(32, 4, ...integers(texture)) }).bsp,
  );
  expect(level.materials.map(({ name }) => name).sort()).toEqual(["missing", "stone"]);
  expect(log.warnings).toContainEqual(expect.stringMatching(/names a texture that is not among the level's 1/));
});
