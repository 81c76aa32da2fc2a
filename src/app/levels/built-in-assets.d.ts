/** Halfspace's own textures, meshes and sprites in base64, by their paths in `assets`. See `tools/build/vite-plugins.ts`. */
declare module "virtual:built-in-assets" {
  const files: Record<string, string>;
  export default files;
}
