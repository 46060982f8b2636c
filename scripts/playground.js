// npm run playground: builds playground/dist, and serves it on this machine. With `-- --build`, it only builds.
import { context } from "esbuild";
import { buildPlayground } from "./buildPlayground.js";

const FOLDER = "playground/dist";

await buildPlayground(FOLDER);
if (process.argv.includes("--build")) console.log(`The playground is in ${FOLDER}.`);
else {
  const server = await context({});
  const chosen = process.env.PORT && { port: Number(process.env.PORT) };
  const { port } = await server.serve({ servedir: FOLDER, host: "127.0.0.1", ...chosen });
  console.log(`The playground is at http://127.0.0.1:${port}/`);
}
