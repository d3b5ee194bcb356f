// Shows the built page: npm run serve -w playground -- [--port NUMBER]

import { parseArgs } from "node:util";
import { serve } from "./server.js";

const USUAL_PORT = 8642;

try {
  const { port } = parseArgs({ options: { port: { type: "string" } } }).values;
  const { url } = await (port ? serve(Number(port)) : serve(USUAL_PORT).catch(() => serve(0)));
  console.log(`The playground is at ${url} until you press Ctrl+C.`);
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exit(2);
}
