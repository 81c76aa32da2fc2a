// Teaches three.js what a converted level's materials need: lightmaps, light from the grid, and the sky.
import { AdditiveBlending, ShaderMaterial, SRGBColorSpace, Vector3 } from "three";

/** For `GLTFLoader.register`. It gives each material its `lightMap`, and each sky its panorama. */
export function halfspacePlugin(parser) {
  const { materials } = parser.json;
  return {
    name: "MOZ_lightmap",
    extendMaterialParams(index, params) {
      const lightmap = materials[index].extensions?.MOZ_lightmap;
      if (!lightmap) return null;
      // three.js divides a lightmap by π.
      params.lightMapIntensity = Math.PI * lightmap.intensity;
      return parser.assignTexture(params, "lightMap", lightmap, SRGBColorSpace).then((texture) => {
        texture.userData.grey = lightmap.extras.grey;
      });
    },
    loadMaterial(index) {
      const sky = materials[index].pbrMetallicRoughness?.baseColorTexture?.extensions?.HALFSPACE_sky;
      return sky ? parser.getDependency("texture", sky.index).then(skyMaterial) : null;
    },
  };
}

/** A sky's faces hide what is behind them, as walls do, and show the panorama in the direction of view. */
function skyMaterial(panorama) {
  return new ShaderMaterial({
    uniforms: { panorama: { value: panorama } },
    vertexShader: `
      varying vec3 ray;
      void main() {
        ray = (modelMatrix * vec4(position, 1.0)).xyz - cameraPosition;
        gl_Position = projectionMatrix * (modelViewMatrix * vec4(position, 1.0));
      }`,
    fragmentShader: `
      #include <common>
      uniform sampler2D panorama;
      varying vec3 ray;
      void main() {
        vec2 uv = equirectUv(normalize(ray));
        gl_FragColor = texture2D(panorama, vec2(uv.x, 1.0 - uv.y));
      }`,
  });
}

/** The uniforms that `lightAt` fills. These first values show a texture at its own colours. */
export function createGridLight() {
  return {
    gridAmbient: { value: new Vector3(1, 1, 1) },
    gridDirected: { value: new Vector3() },
    gridDirection: { value: new Vector3(0, 1, 0) },
  };
}

// Halfspace multiplies sRGB values, as Quake does. A lightmap has the linear factor that does the same to one grey,
// and this turns it back, to be right for every colour. Any lights of three.js's own are added on top.
const BAKED_LIGHT = `
  #ifdef USE_LIGHTMAP
    vec4 factor = texture2D(lightMap, vLightMapUv) * lightMapIntensity / PI;
    vec3 baked = sRGBTransferOETF(sRGBTransferEOTF(vec4(grey)) * factor).rgb / grey;
  #else
    vec3 baked = gridAmbient + gridDirected * max(dot(normal, mat3(viewMatrix) * gridDirection), 0.0);
  #endif
  #ifdef USE_AOMAP
    baked *= ambientOcclusion;
  #endif
  vec3 lit = sRGBTransferEOTF(sRGBTransferOETF(diffuseColor) * vec4(baked, 1.0)).rgb;
  outgoingLight = max(lit, totalEmissiveRadiance) + reflectedLight.directDiffuse + reflectedLight.directSpecular;
  #include <opaque_fragment>`;

/** Lights a material by its lightmap, or if it has none by `gridLight`. */
export function useBakedLight(material, gridLight) {
  if (material.userData.additive) material.blending = AdditiveBlending;
  if (!material.isMeshStandardMaterial) return;
  material.onBeforeCompile = (shader) => {
    Object.assign(shader.uniforms, gridLight, { grey: { value: material.lightMap?.userData.grey ?? 1 } });
    const declarations = "uniform vec3 gridAmbient, gridDirected, gridDirection;\nuniform float grey;\n";
    shader.fragmentShader = declarations + shader.fragmentShader.replace("#include <opaque_fragment>", BAKED_LIGHT);
  };
}
