import { halfspace } from "halfspace/vite";
import { defineConfig } from "vite";

export default defineConfig({ base: "./", plugins: [halfspace()] });
