// Runs before each test file.
import { vi } from "vitest";

// V8's flags cannot be put back, and later files share this process. The built program, which tests start, sets its own.
vi.mock("../../tools/node/v8-flags.ts");
