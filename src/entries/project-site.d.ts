/** Written by the Vite plugin, tools/entries/vite.ts, when an author's page is built. */
declare module "virtual:halfspace-site" {
  const site: { readonly address: string; readonly isolates: boolean };
  export default site;
}
